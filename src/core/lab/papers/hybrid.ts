import type { SimulationResult } from '../../model/simulation-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { baselineClaim, change, gainClaim, orderingClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { KNEE_TASKS, kneeOf, type Variant } from './knees.ts';
import { meanOfKnown } from './mean-of-known.ts';
import { each, type Rig, type Setup, type Study } from './study.ts';

const SETUP: Setup = {
  ...{ vcs: 4, bufferFlits: 8, packetFlits: 9, source: 'periodic', sourceInterval: 2 },
  ...{ warmupCycles: 2000, cycles: 10_000 },
};
/** With the paper's latencies, in cycles for each channel. */
const MESHES = {
  '3×5': { rows: 3, cols: 5, XY: 84.7, 'Odd-even': 97.47, DyAD: 87.47, Hybrid: 84.58 },
  '3×6': { rows: 3, cols: 6, XY: 84.9, 'Odd-even': 87.12, DyAD: 85.61, Hybrid: 83.81 },
  '5×7': { rows: 5, cols: 7, XY: 92.73, 'Odd-even': 95.44, DyAD: 94.31, Hybrid: 92.03 },
  '5×9': { rows: 5, cols: 9, XY: 98.51, 'Odd-even': 118.29, DyAD: 100.59, Hybrid: 97.42 },
  '9×7': { rows: 9, cols: 7, XY: 95.53, 'Odd-even': 122.06, DyAD: 91.36, Hybrid: 85.64 },
  '9×5': { rows: 9, cols: 5, XY: 75.4, 'Odd-even': 87.96, DyAD: 72.94, Hybrid: 72.03 },
};
type MeshName = keyof typeof MESHES;
const NAMES = Object.keys(MESHES) as MeshName[];
const TALL = NAMES.filter((name) => MESHES[name].rows > MESHES[name].cols);
const HYBRID = { routing: 'hybrid' };
const METHODS = {
  XY: {},
  'Odd-even': { routing: 'odd-even' },
  DyAD: { routing: 'dyad' },
  Hybrid: HYBRID,
} satisfies Record<string, Variant>;
type Method = keyof typeof METHODS;
const PARTS = {
  Hybrid: HYBRID,
  'Hybrid, congested only at a full FIFO': { ...HYBRID, congestionThreshold: 1 },
  'Hybrid, never congested': { ...HYBRID, congestionThreshold: 2 },
  'YX alone': { routing: 'yx' },
  'Hybrid without its escape VC': { ...HYBRID, escapeVc: 'none', force: true },
} satisfies Record<string, Variant>;
/** Of the saturation rate. */
const LOAD = 0.9;
const SHARES = [0.5, 0.75, 0.9];

function setupOn(name: MeshName, variant: Variant): Setup {
  return { ...SETUP, mesh: { rows: MESHES[name].rows, cols: MESHES[name].cols }, ...variant };
}

async function onMesh(rig: Rig, name: MeshName): Promise<Record<Method, number | null>> {
  const { rate } = await kneeOf(rig, setupOn(name, METHODS['Odd-even']));
  return each(METHODS, async (method) => (await rig.run(setupOn(name, method), LOAD * rate)).meanLatencyCycles);
}

/** By share of XY's saturation rate. */
async function byLoad(rig: Rig, name: MeshName): Promise<Record<keyof typeof PARTS | 'XY', SimulationResult[]>> {
  const { rate } = await kneeOf(rig, setupOn(name, {}));
  return each({ XY: {}, ...PARTS }, (method: Variant) =>
    Promise.all(SHARES.map((share) => rig.run(setupOn(name, method), share * rate))),
  );
}

export const hybridStudy: Study = {
  tasks: NAMES.length * (KNEE_TASKS + 4) + TALL.length * (KNEE_TASKS + 6 * SHARES.length),
  async run(rig) {
    const [cycles, loads] = await Promise.all([
      each(MESHES, (_, name) => onMesh(rig, name)),
      Promise.all(TALL.map((name) => byLoad(rig, name))),
    ]);
    const ours = (name: MeshName, method: Method, baseline: Method = 'XY'): number =>
      change(cycles[name][method], cycles[name][baseline]);
    const stated = (name: MeshName, method: Method): number => change(MESHES[name][method], MESHES[name].XY);
    const overMeshes = (figure: (name: MeshName) => number): number => meanOfKnown(NAMES.map(figure));
    const gains = TALL.map((name) =>
      gainClaim(`Latency against XY, ${name}`, stated(name, 'Hybrid'), ours(name, 'Hybrid')),
    );
    const wide = NAMES.filter((name) => !TALL.includes(name));
    gains.push(
      orderingClaim(
        'Latency against XY, over the four wide meshes',
        'lower',
        meanOfKnown(wide.map((name) => ours(name, 'Hybrid'))),
        0,
      ),
    );
    const orderings = (['Odd-even', 'DyAD'] as const).map((baseline) =>
      orderingClaim(
        `Latency against ${baseline}, over the six meshes`,
        'lower',
        overMeshes((name) => ours(name, 'Hybrid', baseline)),
      ),
    );
    const baseline = baselineClaim(
      'Latency of odd-even against XY, over the six meshes',
      overMeshes((name) => stated(name, 'Odd-even')),
      overMeshes((name) => ours(name, 'Odd-even')),
      '%',
    );
    const changesOf = (mesh: number, part: keyof typeof PARTS): number[] =>
      loads[mesh][part].map((run, at) => change(run.meanLatencyCycles, loads[mesh].XY[at].meanLatencyCycles));
    const heavy = (part: keyof typeof PARTS): string => signedPercent(changesOf(0, part)[SHARES.indexOf(LOAD)]);
    const published = loads.flatMap((runs) => runs['Hybrid without its escape VC']);
    const stalls = published.filter(({ outcome }) => outcome === 'stalled').length;
    const percents = (figure: (name: MeshName, method: Method) => number): Record<string, number[]> =>
      Object.fromEntries(
        (['Odd-even', 'DyAD', 'Hybrid'] as const).map((method) => [
          method,
          NAMES.map((name) => 100 * figure(name, method)),
        ]),
      );
    return {
      setup: [
        'Links have four VCs of 8 flits. Traffic is uniform, in periodic packets of 9 flits, and a source sends a flit in every second cycle.',
        `The paper's load cannot be told from its text. Assumed: ${formatPercent(LOAD)} of odd-even's saturation rate on each mesh.`,
        'The paper times a packet on each channel, and we from end to end, so only changes are compared.',
        'Assumed too: a FIFO counts as congested at 60%, as in DyAD.',
        'The longer side comes first, as its text has it. Its listing has the opposite.',
      ],
      claims: [...gains, ...orderings, baseline],
      charts: [
        categoryChart(
          { title: 'Latency against XY', xLabel: 'Rows by columns', yLabel: 'Per cent' },
          NAMES,
          percents(ours),
          percents(stated),
        ),
      ],
      causes: causeOf(
        [...gains, ...orderings],
        'Going along the longer side first gives the gain, and turning to odd-even gives it back.',
        `On ${TALL[0]}, at ${formatPercent(LOAD)} of XY's saturation rate, plain YX is ${heavy('YX alone')} against XY, and the hybrid ${heavy('Hybrid')}.`,
        `The paper gives no threshold: with a full FIFO it is ${heavy('Hybrid, congested only at a full FIFO')}, and with none ${heavy('Hybrid, never congested')}.`,
        `The escape VC is not the cause. Without it the figure is ${heavy('Hybrid without its escape VC')}, and ${stalls} of ${published.length} runs deadlock.`,
      ),
      tables: [
        {
          title: "Latency against XY, by share of XY's saturation rate",
          head: ['Mesh', 'Method', ...SHARES.map(formatPercent)],
          rows: TALL.flatMap((name, mesh) =>
            (Object.keys(PARTS) as (keyof typeof PARTS)[]).map((part) => [
              ...[name, part],
              ...changesOf(mesh, part).map((share, at) =>
                loads[mesh][part][at].outcome === 'stalled' ? 'Deadlock' : signedPercent(share),
              ),
            ]),
          ),
        },
        {
          title: 'Mean latency, in cycles',
          head: ['Mesh', ...Object.keys(METHODS)],
          rows: NAMES.map((name) => [name, ...Object.values(cycles[name]).map((value) => cell(value))]),
        },
      ],
    };
  },
};
