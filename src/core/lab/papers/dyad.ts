import { signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { baselineClaim, change, gainClaim, orderingClaim } from './claims.ts';
import { cell, latencyChart } from './figures.ts';
import { curvesOf, idealFor, KNEE_FACTOR, KNEE_TASKS, kneeOf, type Knee, type Variant } from './knees.ts';
import { each, type Setup, type Study } from './study.ts';

const PACKET_FLITS = 5;
const SETUP: Setup = {
  ...{ mesh: { rows: 6, cols: 6 }, vcs: 1, bufferFlits: 5, packetFlits: PACKET_FLITS, pattern: 'antitranspose' },
  ...{ routerCycles: 1, routingCycles: 2, clockDivider: 2, handshakes: true, warmupCycles: 2000, cycles: 20_000 },
};
const CHOOSING = { selectionCycles: 1, reselection: 'never' } as const;
/** The authors' simulator raises the flag when 60% of a FIFO is empty. */
const THRESHOLD = 0.4;
const METHODS = {
  XY: {},
  'Odd-even': { routing: 'odd-even', ...CHOOSING },
  DyAD: { routing: 'dyad', congestionThreshold: THRESHOLD, ...CHOOSING },
} satisfies Record<string, Variant>;
const NEVER_ALARMED = { routing: 'dyad', congestionThreshold: 2 };
/** Packets per node per cycle. */
const STATED = { XY: 0.0167, 'Odd-even': 0.0256, DyAD: 0.027 };
const VARIANTS: Record<string, Variant> = {
  'The flag at 60% full': { congestionThreshold: 0.6 },
  'A waiting head chooses anew': { reselection: 'every-cycle' },
  'The other diagonal': { pattern: 'transpose' },
  'The default router, the flag at 60% full': {
    ...{ routerCycles: 3, routingCycles: 0, clockDivider: 1, handshakes: false },
    ...{ reselection: 'every-cycle', congestionThreshold: 0.6 },
  },
};
const LIGHT_RATE = 0.01;

export const dyadStudy: Study = {
  tasks: KNEE_TASKS * 19,
  async run(rig) {
    const kneesWith = <Name extends string>(
      methods: Record<Name, Variant>,
      variant: Variant,
    ): Promise<Record<Name, Knee>> => {
      const kneeCycles = KNEE_FACTOR * idealFor({ ...SETUP, ...variant }, rig.seed).zeroLoadLatencyCycles;
      return each(methods, (method) => kneeOf(rig, { ...SETUP, ...method, ...variant }, { kneeCycles }));
    };
    const latenciesAt = (rate: number) =>
      each(METHODS, async (method) => (await rig.run({ ...SETUP, ...method }, rate)).meanLatencyCycles);
    const [transpose, uniform, variants, light, heavy] = await Promise.all([
      kneesWith({ ...METHODS, 'Fixed odd-even': NEVER_ALARMED }, {}),
      kneesWith(METHODS, { pattern: 'uniform' }),
      each(VARIANTS, (variant) => kneesWith(METHODS, variant)),
      latenciesAt(LIGHT_RATE),
      latenciesAt(PACKET_FLITS * STATED.XY),
    ]);
    const gainIn = (knees: Record<keyof typeof METHODS, Knee>, name: keyof typeof METHODS): number =>
      change(knees[name].rate, knees.XY.rate);
    const gains = [
      gainClaim('Saturation of DyAD against XY, transpose', 0.617, gainIn(transpose, 'DyAD')),
      gainClaim('Saturation of odd-even against XY, transpose', 0.533, gainIn(transpose, 'Odd-even')),
    ];
    const latencies = [
      gainClaim('Latency of odd-even against DyAD, light load', 0.14, change(light['Odd-even'], light.DyAD)),
      orderingClaim(
        'Latency of DyAD against odd-even, where XY saturates',
        'lower',
        change(heavy.DyAD, heavy['Odd-even']),
      ),
    ];
    const even = orderingClaim('Saturation of DyAD against XY, uniform', 'lower', gainIn(uniform, 'DyAD'));
    const baselines = (['XY', 'Odd-even', 'DyAD'] as const).map((name) =>
      baselineClaim(
        `Saturation of ${name}, transpose`,
        STATED[name],
        transpose[name].rate / PACKET_FLITS,
        'packets a cycle',
      ),
    );
    const all = { 'As above': transpose, ...variants, 'Uniform traffic': uniform };
    const range = Object.values(variants).map((knees) => gainIn(knees, 'DyAD'));
    const stated = Object.fromEntries(Object.entries(STATED).map(([name, rate]) => [name, PACKET_FLITS * rate]));
    return {
      setup: [
        'The mesh is 6×6, with one FIFO of 5 flits at each input and packets of 5 flits.',
        "The router is that of the authors' simulator, worm_sim. A link passes a flit in two cycles, and a hop takes four. A head chooses once, which takes a cycle more.",
        'That simulator reads the threshold of 60% as the share of a FIFO that is empty, and so do we. The table has the other reading.',
        "Assumed: saturation is where the latency is three times XY's on an empty network. The video traces are left out.",
      ],
      claims: [...gains, ...latencies, even, ...baselines],
      charts: [
        latencyChart('Transpose', curvesOf(transpose), 150, stated),
        latencyChart('Uniform', curvesOf(uniform), 150),
      ],
      causes: [
        ...causeOf(
          [...gains, even],
          `The gain depends on the router. Over the table's variants it runs from ${signedPercent(Math.min(...range))} to ${signedPercent(Math.max(...range))}.`,
        ),
        ...causeOf(
          latencies,
          `DyAD saves only the cycle of choosing: ${cell(light.DyAD)} against ${cell(light['Odd-even'])} cycles at a light load.`,
        ),
      ],
      tables: [
        {
          title: 'Saturation, by what is assumed',
          head: ['Set-up', 'XY, flits per node per cycle', 'Odd-even', 'DyAD'],
          rows: Object.entries(all).map(([name, knees]) => [
            ...[name, cell(knees.XY.rate)],
            ...[signedPercent(gainIn(knees, 'Odd-even')), signedPercent(gainIn(knees, 'DyAD'))],
          ]),
        },
      ],
    };
  },
};
