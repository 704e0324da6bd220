import { formatTile } from '../../core/model/mesh.ts';
import type { RtlCheck, RtlFlow, Synthesis, SynthesizedPart } from '../../core/model/rtl-result.ts';
import {
  describePart,
  describeWidths,
  errorPercent,
  estimatedDelayNs,
  rtlFacts,
  rtlOutcome,
  synthesisFacts,
  wholeRtlFlows,
} from '../../core/present/rtl-wording.ts';
import { factLines, figureCell, textTable } from './text-table.ts';

const SHOWN_FLOWS = 20;

function portTable(check: RtlCheck): string[] {
  const gap = ({ simulatorNs, rtlNs }: RtlFlow): number => Math.abs((rtlNs ?? 1) / (simulatorNs ?? 1) - 1);
  const flows = wholeRtlFlows(check).sort((a, b) => gap(b) - gap(a) || b.packets - a.packets);
  const rows = flows
    .slice(0, SHOWN_FLOWS)
    .map((flow) => [
      ...[`${flow.source} → ${flow.destination}`, flow.kind, flow.mode, flow.packets.toLocaleString('en-US')],
      ...[flow.simulatorNs, flow.rtlNs].map(figureCell),
    ]);
  const hidden = flows.length - rows.length;
  return [
    ...textTable([['Flow', 'Kind', 'Mode', 'Transactions', 'Simulator ns', 'RTL ns'], ...rows], [3, 4, 5]),
    ...(hidden > 0 ? [`  … and ${hidden} that differ no more, which --json lists.`] : []),
  ];
}

export function rtlSummary(check: RtlCheck): string[] {
  return [
    `${rtlOutcome(check)}.`,
    ...factLines(rtlFacts(check)),
    '',
    ...(check.hasPorts ? portTable(check) : limitTable(check)),
  ];
}

function limitTable(check: RtlCheck): string[] {
  const slack = ({ latencyNs, upperNs, verdict }: RtlCheck['flows'][number]): number =>
    verdict === 'met' ? (latencyNs ?? Number.MAX_VALUE) - (upperNs ?? 0) : -1;
  const rows = [...check.flows]
    .sort((a, b) => slack(a) - slack(b))
    .slice(0, SHOWN_FLOWS)
    .map((flow) => [
      ...[`${flow.source} → ${flow.destination}`, flow.kind, flow.mode],
      ...[flow.simulatorNs, flow.rtlNs, flow.upperNs, flow.latencyNs].map(figureCell),
      flow.verdict,
    ]);
  const hidden = check.flows.length - rows.length;
  return [
    ...textTable(
      [['Flow', 'Kind', 'Mode', 'Simulator ns', 'RTL ns', '95% bound', 'Limit', 'In RTL'], ...rows],
      [3, 4, 5, 6],
    ),
    ...(hidden > 0 ? [`  … and ${hidden} with more slack, which --json lists.`] : []),
  ];
}

export function synthesisSummary(synthesis: Synthesis): string[] {
  const { routers, parts, timing, fit } = synthesis;
  const heads = ['Cells µm²', 'Estimate µm²', 'Scaled error', ...(timing ? ['Delay ns', 'Estimate ns'] : [])];
  const figures = (part: SynthesizedPart): string[] => [
    ...[part.cellAreaUm2, part.estimatedUm2].map((area) => Math.round(area).toLocaleString('en-US')),
    `${errorPercent(part, fit).toFixed(1)}%`,
    ...(timing ? [part.delayNs ?? null, estimatedDelayNs(part, synthesis)].map(figureCell) : []),
  ];
  const rows = routers.map((router, at) => [
    router.tile ? formatTile(router.tile) : String(at + 1),
    ...[router.inputs, router.outputs].map(describeWidths),
    ...figures(router),
  ]);
  const others = parts?.map((part) => [describePart(part), ...figures(part)]);
  return [
    ...textTable([['Router', 'Input bits', 'Output bits', ...heads], ...rows], [3, 4, 5, 6, 7]),
    ...(others ? ['', ...textTable([['Other part', ...heads], ...others], [1, 2, 3, 4, 5]), ''] : []),
    ...factLines(synthesisFacts(synthesis)),
  ];
}
