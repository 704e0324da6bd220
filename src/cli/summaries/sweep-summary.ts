import type { SweepResult } from '../../core/model/simulation-result.ts';
import { formatNumber } from '../../core/model/units.ts';
import { figureCell, textTable } from './text-table.ts';

export function sweepSummary({
  points,
  zeroLoadLatencyCycles,
  saturationRate,
  channelLoadBound,
  bottleneck,
}: SweepResult): string[] {
  const rows = points.map(
    ({ rate, acceptedRate, meanLatencyCycles, intervalCycles, p99Cycles, saturated, converged }) => [
      ...[rate, acceptedRate, meanLatencyCycles].map(figureCell),
      intervalCycles?.map(figureCell).join(' to ') ?? figureCell(null),
      figureCell(p99Cycles),
      saturated ? 'saturated' : converged ? '' : 'not converged',
    ],
  );
  return [
    `Zero-load latency: ${formatNumber(zeroLoadLatencyCycles)} cycles`,
    `Saturation rate: ${saturationRate === null ? 'not reached' : `${formatNumber(saturationRate)} flits per node per cycle`}`,
    `Channel load bound: ${formatNumber(channelLoadBound)}, set by ${bottleneck}`,
    '',
    ...textTable([['Rate', 'Accepted', 'Mean cycles', '95% interval', 'p99 cycles'], ...rows], [0, 1, 2, 3, 4]),
  ];
}
