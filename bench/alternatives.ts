// The modem on buses, and a multiprocessor's network. docs/validation/interconnect-papers.md has the assumptions.

import { compareArchitectures } from '../src/core/lab/architectures/architectures.ts';
import type { DesignResult } from '../src/core/model/design-result.ts';
import type { SettingsInput } from '../src/core/model/settings.ts';
import { formatNumber } from '../src/core/model/units.ts';
import { exampleRequirements } from './examples.ts';
import { gain } from './routing/measure.ts';
import { percent, printTable } from './table.ts';
import { timedJob } from './timed-job.ts';

const figures = (values: object): Record<string, string> =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      name,
      typeof value === 'number' ? formatNumber(value, 3) : String(value),
    ]),
  );

function verdictCells({
  verified,
  areaMm2,
  wireAreaMm2,
  powerMw,
  flows,
  chains,
  interconnect,
}: DesignResult): Record<string, string> {
  const bus = interconnect?.bus;
  const loads = bus?.segments.flatMap((segment) => segment.loads.map(({ utilisation }) => utilisation));
  const judged = [...flows, ...chains];
  return {
    Bus: bus ? `${bus.widthBits} bits, ${formatNumber(bus.clockMHz, 3)} MHz` : '',
    Fullest: loads ? percent(Math.max(...loads)) : '',
    ...figures({ verified, areaMm2, wireAreaMm2, powerMw }),
    Met: `${judged.filter(({ met }) => met).length} of ${judged.length}`,
  };
}

async function modemBus(): Promise<void> {
  const requirements = exampleRequirements('modem');
  const axi = { busBits: 64, busClockMHz: 166 };
  const cases: Record<string, SettingsInput> = {
    mesh: {},
    'shared, as published': { interconnect: 'bus', ...axi },
    'two segments, as published': { interconnect: 'segmented-bus', ...axi },
    'shared, any width': { interconnect: 'bus' },
    'two segments, any width': { interconnect: 'segmented-bus' },
    'mesh and tree bus': { interconnect: 'benoc' },
  };
  const rows = [];
  for (const [Interconnect, settings] of Object.entries(cases)) {
    const { output, seconds } = await timedJob('design', { requirements, settings });
    rows.push({ Interconnect, ...verdictCells(output.result), Seconds: seconds.toFixed(0) });
    if (Interconnect === 'mesh')
      printTable('The modem, by estimate', compareArchitectures(output.design, output.result).map(figures));
  }
  printTable('The modem, simulated', rows);
}

async function cmp(): Promise<void> {
  const rows = [];
  for (const [profile, slowdown] of [
    ['mixed', 0.05],
    ['mixed', 0.01],
    ['streaming', 0.05],
  ] as const) {
    const { output, seconds } = await timedJob('cmp', { workload: { profile, slowdown } });
    const { verified, areaMm2, baseline, runTime } = output.result;
    const against = { Full: gain(areaMm2, baseline.fullAreaMm2), Trimmed: gain(areaMm2, baseline.trimmedAreaMm2) };
    rows.push(
      figures({
        profile,
        slowdown,
        verified,
        areaMm2,
        ...against,
        Worst: percent(runTime?.worstSlowdown ?? NaN),
        seconds,
      }),
    );
  }
  printTable('A 4×4 multiprocessor', rows);
}

export const ALTERNATIVE_PAPERS = { 'modem-bus': modemBus, cmp };
