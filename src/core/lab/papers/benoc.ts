import { DEFAULT_TECHNOLOGY } from '../../cost/default-technology.ts';
import { Bus } from '../../interconnect/bus.ts';
import { meanOf } from '../../math/sums.ts';
import type { Draft } from '../../model/draft.ts';
import { settingsSchema, type SettingsInput } from '../../model/settings.ts';
import { workloadSchema, type Workload } from '../../model/workload.ts';
import { uniformChip } from '../cmp/design-chip.ts';
import { PROFILES } from '../cmp/profiles.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { meshCosts, metaBusCosts, PAPER_CASE, type TransactionCosts } from './metabus-equations.ts';
import { each, type Rig, type Study } from './study.ts';

const TABLE_1: Record<'bus' | 'mesh', TransactionCosts> = {
  bus: { broadcastNj: 4.13, unicastNj: 1.26, broadcastNs: 1.98, unicastNs: 1.98 },
  mesh: { broadcastNj: 5.69, unicastNj: 0.13, broadcastNs: 192, unicastNs: 27 },
};
const FIGURES: [keyof TransactionCosts, string, string][] = [
  ['broadcastNs', 'Broadcast delay', 'ns'],
  ['unicastNs', 'Unicast delay', 'ns'],
  ['broadcastNj', 'Broadcast energy', 'nJ'],
  ['unicastNj', 'Unicast energy', 'nJ'],
];
/** The middle of the paper's three to four. */
const PAPER_FACTOR = 3.5;
const MISSES_PER_THREAD = 300;
const SIZE = { lanes: 1, vcs: 2, bufferFlits: 5 };

// Our requests have 8 bytes, twice the paper's. With every width and the line doubled too, packets have its flits.
const NETWORK: SettingsInput = {
  ...{ mesh: { rows: 10, cols: 10 }, clockMHz: 1000, flitBits: 32, routerCycles: 2, packetOrder: 'any' },
};
const WORKLOAD = workloadSchema.parse({ processors: 16, lookup: 'search', lineBytes: 128 });
const WITH_BUS: SettingsInput = { ...NETWORK, interconnect: 'benoc', busBits: 32 };
/** By the paper's equations its unrepeated wires carry the bus at over 1 GHz. Ours, at 45 nm, do not. */
const FAST_WIRES = { ...DEFAULT_TECHNOLOGY, wire: { ...DEFAULT_TECHNOLOGY.wire, reachMmPerNs: 40 } };
const NETWORKS = {
  Mesh: { settings: NETWORK, technology: FAST_WIRES },
  'With the bus': { settings: WITH_BUS, technology: FAST_WIRES },
  'With the bus, on 45 nm wires': { settings: WITH_BUS, technology: DEFAULT_TECHNOLOGY },
};
const PROFILE_NAMES = ['compute', 'sharing', 'streaming'] as const;

async function missNs(rig: Rig, draft: Draft, name: (typeof PROFILE_NAMES)[number]): Promise<number> {
  const [phase] = PROFILES[name];
  const instructions = Math.ceil((1000 * rig.scaled(MISSES_PER_THREAD)) / phase.missesPerKilo);
  const workload: Workload = { ...WORKLOAD, profile: [{ ...phase, instructions }] };
  const { misses, missCycles } = await rig.context.run('workload', { draft, workload }, rig.seed);
  return missCycles / misses;
}

export const benocStudy: Study = {
  tasks: Object.keys(NETWORKS).length * PROFILE_NAMES.length,
  async run(rig) {
    const results = await each(NETWORKS, async ({ settings, technology }) => {
      const draft = uniformChip({ workload: WORKLOAD, settings: settingsSchema.parse(settings), technology }, SIZE);
      return { draft, missesNs: await Promise.all(PROFILE_NAMES.map((name) => missNs(rig, draft, name))) };
    });
    const [mesh, bus, slow] = Object.values(results);
    const factorsOf = ({ missesNs }: typeof bus): number[] => missesNs.map((own, at) => mesh.missesNs[at] / own);
    const factors = factorsOf(bus);
    const ours = { bus: metaBusCosts(PAPER_CASE), mesh: meshCosts(PAPER_CASE) };
    const asPrinted = metaBusCosts({ ...PAPER_CASE, reachMm: PAPER_CASE.dieMm / 2 });
    const speed = gainClaim('Speed of a miss in the DNUCA cache', PAPER_FACTOR - 1, meanOf(factors) - 1);
    const cause =
      `On the mesh a processor sends 64 requests in a row, which takes ${cell(ours.mesh.broadcastNs)} ns, and the bus ` +
      `sends one. The gain depends on what else a miss waits for: it is ${cell(Math.min(...factors), 2)} to ` +
      `${cell(Math.max(...factors), 2)} times over our profiles. The paper does not give the misses of its programs.`;
    return {
      setup: [
        "Table 1 follows from the paper's equations, for 64 modules on a die of 10 mm at 0.18 µm.",
        'Its figures for the bus need a whole side of the die between a module and the root, and a driver on every branch. The text has half a side, which the table below also shows.',
        'The cache has 16 processors around 64 banks, on a mesh at 1 GHz with three cycles for each hop. Every miss searches all banks.',
        'A request has 3 flits, and a line 32 and a header. On the bus a request takes 4.5 ns, where the paper has 4.',
        'Assumed: two VCs, 10 ns in a bank and 100 ns in memory, and a bus that is free while the banks look. On the mesh each bank that lacks the line says so.',
        `The paper runs SPLASH-2 and PARSEC programs. Our three profiles are synthetic, and no reproduction of those. Their mean is set beside ${PAPER_FACTOR} times.`,
      ],
      claims: [
        speed,
        ...FIGURES.map(([figure, what]) =>
          gainClaim(
            `${what}, bus against mesh`,
            change(TABLE_1.bus[figure], TABLE_1.mesh[figure]),
            change(ours.bus[figure], ours.mesh[figure]),
          ),
        ),
        ...FIGURES.map(([figure, what, unit]) =>
          baselineClaim(`${what} on the mesh`, TABLE_1.mesh[figure], ours.mesh[figure], unit),
        ),
      ],
      charts: [
        categoryChart(
          { title: 'A miss in the DNUCA cache', xLabel: 'Profile', yLabel: 'Times as fast as on the mesh' },
          [...PROFILE_NAMES],
          { 'With the bus': factors, 'On 45 nm wires': factorsOf(slow) },
          { 'With the bus': PROFILE_NAMES.map(() => PAPER_FACTOR) },
        ),
      ],
      causes: speed.holds ? [] : [cause],
      tables: [
        {
          title: 'Mean miss, ns',
          head: ['Network', 'Bus, MHz', ...PROFILE_NAMES],
          rows: Object.entries(results).map(([name, { draft, missesNs }]) => [
            ...[name, draft === mesh.draft ? '' : cell(new Bus(draft).clockMHz)],
            ...missesNs.map((one) => cell(one)),
          ]),
        },
        {
          title: 'One message on the bus',
          head: ['Figure', 'Table 1', 'A whole side to the root', 'Half a side'],
          rows: FIGURES.map(([figure, what, unit]) => [
            ...[`${what}, ${unit}`, ...[TABLE_1.bus, ours.bus, asPrinted].map((costs) => cell(costs[figure]))],
          ]),
        },
      ],
    };
  },
};
