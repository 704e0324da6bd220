// Stored runs of the Lab: their names, and several side by side.

import { z } from 'zod';
import { experimentSchema } from '../model/experiment.ts';
import type { LabJob, LabRun, LabRunHead } from '../model/lab-run.ts';
import { formatMesh } from '../model/mesh.ts';
import type { PaperChart } from '../model/paper-result.ts';
import { PAPERS } from '../model/papers.ts';
import type { SweepPoint } from '../model/simulation-result.ts';
import type { LineChart } from './line-chart.ts';
import type { Cell, Listing } from './listing.ts';
import { drawnCharts } from './paper-charts.ts';
import { claimCells, describeEnding } from './paper-wording.ts';

export const LAB_JOB_TITLES: Record<LabJob, string> = {
  simulate: 'Single run',
  sweep: 'Curve',
  rank: 'Ranking',
  paper: 'Paper',
};

const DEFAULTS: Record<string, unknown> = experimentSchema.parse({});
/** With no limits, since a stored run may be larger than a new one can be. */
const titledSchema = z.object({
  mesh: z.object({ rows: z.number(), cols: z.number() }),
  pattern: z.string(),
  routing: z.string(),
  selection: z.string().optional(),
});
const LONGEST_VALUE = 40;
/** Times the lowest latency: some way past saturation. */
const CHART_HEIGHT = 6;

/** A run, and what its column is called. */
export interface LabelledRun {
  label: string;
  run: LabRun;
}

export function labRunTitle({ job, input }: Pick<LabRunHead, 'job' | 'input'>): string {
  if (job === 'paper') {
    const paper = PAPERS.find(({ name }) => name === input.paper);
    return `${paper?.subject ?? String(input.paper)}${input.isQuick ? ', a quick look' : ''}`;
  }
  if (input.ofDesign) return "A design's traffic";
  const { mesh, pattern, routing, selection } = titledSchema.parse({ ...DEFAULTS, ...input });
  const traffic = `${formatMesh(mesh)} ${input.trace ? 'trace' : pattern}`;
  if (job === 'rank') return traffic;
  const rate = typeof input.rate === 'number' ? ` at ${input.rate}` : '';
  return `${traffic}${rate}, ${routing}${selection ? `+${selection}` : ''}`;
}

function settingsOf({ job, input, seed, programVersion }: LabRun): Map<string, unknown> {
  return new Map(Object.entries({ ...(job !== 'paper' && DEFAULTS), ...input, seed, version: programVersion }));
}

function settingCell(value: unknown): Cell {
  if (value === undefined || typeof value === 'string') return value;
  const text = JSON.stringify(value).replaceAll('"', '');
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function figuresOf(run: LabRun): [string, Cell][] {
  switch (run.job) {
    case 'simulate':
      return [
        ['Outcome', run.output.outcome],
        ['Mean latency, cycles', run.output.meanLatencyCycles],
        ['p99, cycles', run.output.latency?.p99Cycles],
        ['Accepted rate', run.output.acceptedRate],
        ['Energy, nJ', run.output.energyPj / 1000],
      ];
    case 'sweep':
      return [
        ['Zero-load latency, cycles', run.output.zeroLoadLatencyCycles],
        ['Saturation rate', run.output.saturationRate],
        ['Channel-load bound', run.output.channelLoadBound],
      ];
    case 'rank':
      return [
        ['Limit of any routing', run.output.limits.anyRouting.rate],
        ...run.output.ranked.map(({ name, saturationRate }): [string, Cell] => [
          `Saturation rate of ${name}`,
          saturationRate,
        ]),
      ];
    case 'paper':
      return [
        ['Ending', describeEnding(run.output)],
        ...run.output.claims
          .map(claimCells)
          .map(({ what, paper, ours }): [string, Cell] => [`${what} (the paper: ${paper})`, ours]),
      ];
  }
}

export function labComparison(runs: LabelledRun[]): Listing[] {
  const columns = [{ heading: '' }, ...runs.map(({ label }) => ({ heading: label, isFigure: true }))];
  const keysOf = (maps: Map<string, unknown>[]): string[] => [...new Set(maps.flatMap((map) => [...map.keys()]))];
  const settings = runs.map(({ run }) => settingsOf(run));
  const figures = runs.map(({ run }) => new Map(figuresOf(run)));
  const differing = keysOf(settings).filter(
    (key) => new Set(settings.map((own) => JSON.stringify(own.get(key)))).size > 1,
  );
  return [
    {
      ...{ title: 'Results', note: 'A dash where a run has no such figure.', columns },
      rows: keysOf(figures).map((key) => [key, ...figures.map((own) => own.get(key))]),
    },
    {
      ...{ title: 'Settings that differ', note: 'By their names in the JSON.', columns },
      rows: differing.map((key) => [key, ...settings.map((own) => settingCell(own.get(key)))]),
    },
  ];
}

function curvesOf({ label, run }: LabelledRun): { name: string; points: SweepPoint[] }[] {
  if (run.job === 'sweep') return [{ name: label, points: run.output.points }];
  return run.job === 'rank' ? run.output.ranked.map(({ name, points }) => ({ name: `${label}, ${name}`, points })) : [];
}

/** All latency curves in one chart, and each chart of a paper with the curves of all its runs. */
export function labCharts(runs: LabelledRun[]): LineChart[] {
  const series = runs.flatMap(curvesOf).map(({ name, points }) => ({
    ...{ name, isPaper: false },
    points: points.map(({ rate, meanLatencyCycles }) => ({ x: rate, y: meanLatencyCycles })),
  }));
  const lows = series.flatMap(({ points }) => points.at(0)?.y ?? []);
  const charts = new Map<string, PaperChart>([
    [
      '',
      {
        title: 'Latency against load',
        xLabel: 'Rate',
        yLabel: 'Mean latency, cycles',
        mostY: CHART_HEIGHT * Math.max(...lows),
        series,
      },
    ],
  ]);
  for (const { label, run } of runs) {
    for (const chart of run.job === 'paper' ? run.output.charts : []) {
      const title = `${String(run.input.paper)}: ${chart.title}`;
      const before = charts.get(title);
      const own = chart.series.flatMap((one) =>
        !one.isPaper ? { ...one, name: `${label}, ${one.name}` } : before ? [] : one,
      );
      charts.set(title, { ...chart, title, series: [...(before?.series ?? []), ...own] });
    }
  }
  return drawnCharts([...charts.values()]);
}
