import { createRandom, deriveSeed } from '../../math/random.ts';
import { tileAt } from '../../model/mesh.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { signedPercent } from '../../model/units.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { cell, latencyChart } from './figures.ts';
import { changeCell } from './run-figures.ts';
import { each, type Point, type Rig, type Setup, type Study } from './study.ts';

const MESH = { rows: 4, cols: 4 };
const HOTSPOTS = 4;
const PACKET_FLITS = 8;
const RATES = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4];
const BISECTIONS = 7;
/** Of the paper's network without control: its Table I, and the packets in the network of its Table II. */
const [PAPER_CYCLES, PAPER_PACKETS] = [149, 151];
const UNCONTROLLED = { leastAvailability: 0 };

function setupOf(seed: number): Setup {
  const random = createRandom(deriveSeed(seed, 'hotspots'));
  const hot = new Set<number>();
  while (hot.size < HOTSPOTS) hot.add(random.below(MESH.rows * MESH.cols));
  return {
    ...{ mesh: MESH, vcs: 1, bufferFlits: 4, routerCycles: 3, packetFlits: PACKET_FLITS, source: 'on-off' },
    ...{ pattern: 'hotspot', hotspots: [...hot].map((node) => tileAt(MESH, node)) },
    ...{ interconnect: 'predictive', pausesSources: true, warmupCycles: 4000, cycles: 40_000 },
  };
}

/** The paper's latency: from a packet's entering the core's memory, and so without the pause before that. */
function admittedCycles({ meanLatencyCycles, admission }: SimulationResult): number {
  return (meanLatencyCycles ?? NaN) - (admission?.meanPauseCycles ?? NaN);
}

function packetsIn({ admission }: SimulationResult): number {
  return admission?.meanPackets ?? NaN;
}

interface Pair {
  rate: number;
  without: SimulationResult;
  controlled: SimulationResult;
}

/** At the load at which the network without control has the paper's figure. */
async function pairAt(
  rig: Rig,
  setup: Setup,
  figure: (run: SimulationResult) => number,
  wanted: number,
): Promise<Pair> {
  let [low, high] = [0, 1];
  for (let step = 1; ; step++) {
    const rate = (low + high) / 2;
    const without = await rig.run({ ...setup, ...UNCONTROLLED }, rate);
    if (step === BISECTIONS) return { rate, without, controlled: await rig.run(setup, rate) };
    if (figure(without) < wanted) low = rate;
    else high = rate;
  }
}

function changeOf({ without, controlled }: Pair, figure: (run: SimulationResult) => number | null | undefined): number {
  return change(figure(controlled) ?? null, figure(without) ?? null);
}

function curveOf(rig: Rig, setup: Setup): Promise<Point[]> {
  return Promise.all(
    RATES.map(async (rate) => {
      const run = await rig.run(setup, rate);
      return { rate, acceptedRate: run.acceptedRate, meanLatencyCycles: run.latency && admittedCycles(run) };
    }),
  );
}

const ASSUMPTIONS = {
  'As assumed': {},
  'Packets of 4 flits': { packetFlits: 4 },
  'Packets of 16 flits': { packetFlits: 16 },
  'Poisson sources': { source: 'poisson' },
  'Uniform traffic': { pattern: 'uniform', hotspots: undefined },
} satisfies Record<string, Partial<Setup>>;

export const predictiveStudy: Study = {
  tasks: (BISECTIONS + 1) * (Object.keys(ASSUMPTIONS).length + 1) + 2 * RATES.length + 4,
  async run(rig) {
    const setup = setupOf(rig.seed);
    const [pairs, crowded, curves] = await Promise.all([
      each(ASSUMPTIONS, (own) => pairAt(rig, { ...setup, ...own }, admittedCycles, PAPER_CYCLES)),
      pairAt(rig, setup, packetsIn, PAPER_PACKETS),
      each({ 'No control': UNCONTROLLED, Predictive: {} }, (own) => curveOf(rig, { ...setup, ...own })),
    ]);
    const main = pairs['As assumed'];
    const carried = main.controlled.acceptedRate;
    const catchingUp = { ...setup, pausesSources: false };
    const [small, sameLoad, ...late] = await Promise.all([
      rig.run({ ...setup, ...UNCONTROLLED, interfaceFlits: 32 }, main.rate),
      rig.run({ ...setup, ...UNCONTROLLED }, carried),
      ...[UNCONTROLLED, {}].map((own) => rig.run({ ...catchingUp, ...own }, carried)),
    ]);
    const gains = [
      gainClaim('Mean latency', change(47, PAPER_CYCLES), changeOf(main, admittedCycles)),
      gainClaim('Mean packets in the network', change(25, PAPER_PACKETS), changeOf(crowded, packetsIn)),
      gainClaim(
        'Most packets in the network',
        change(45, 189),
        changeOf(crowded, (run) => run.admission?.maxPackets),
      ),
      gainClaim(
        'Their standard deviation',
        change(6.2, 24.6),
        changeOf(crowded, (run) => run.admission?.deviationPackets),
      ),
    ];
    const cause =
      'The control only empties the memories of the cores. Without it they hold what makes ' +
      `${cell(admittedCycles(main.without))} cycles, and with it ${cell(admittedCycles(main.controlled))} cycles ` +
      'remain. How much that is depends on the packets and the bursts, which the paper does not give: see the first table.';
    const sources: [string, SimulationResult][] = [
      ['Pause; no control', main.without],
      ['Pause; predictive', main.controlled],
      ['Pause; no control, a memory of 32 flits', small],
      ['Pause; no control, offered what the control lets in', sameLoad],
      ['Catch up; no control, at that load', late[0]],
      ['Catch up; predictive, at that load', late[1]],
    ];
    const chart = latencyChart('Hotspot traffic, from admission', curves, 2 * PAPER_CYCLES);
    const stated = Object.entries({ 'No control': PAPER_CYCLES, Predictive: 47 }).map(([name, y]) => ({
      ...{ name, isPaper: true, points: [{ x: main.rate, y }] },
    }));
    return {
      setup: [
        'A 4×4 mesh with XY routes, one VC of 4 flits, four cycles for each hop, and a memory of 100 flits in each core.',
        "As in the paper, a core that is held back, or whose memory is full, pauses. Latency runs from a packet's entering that memory.",
        'Assumed: packets of 8 flits, sources that are on a quarter of the time for 200 cycles, and 20% of the packets to four hotspots. Links have credits in place of on/off signals.',
        'Assumed: flits in the memory count against the predicted room. The paper does not say where they count.',
        `The paper gives no rate, so the load is that at which our network without control has its ${PAPER_CYCLES} cycles, or its ${PAPER_PACKETS} packets.`,
        'Its latencies are of an audio and video trace, for which hotspot traffic stands in. Its counts of packets are of hotspot traffic.',
        'Left out: the FPGA prototype and the larger meshes.',
      ],
      claims: [
        ...gains,
        baselineClaim(
          'Wait at the source without control',
          112,
          (main.without.latency?.splitCycles.sourceWait ?? NaN) - (main.without.admission?.meanPauseCycles ?? NaN),
          'cycles',
        ),
        baselineClaim('Most packets without control', 189, crowded.without.admission?.maxPackets ?? null, ''),
      ],
      charts: [{ ...chart, series: [...chart.series, ...stated] }],
      causes: gains.every(({ holds }) => holds) ? [] : [cause],
      tables: [
        {
          title: 'What the paper leaves open',
          head: ['Case', 'Offered', 'No control, cycles', 'Predictive', 'Latency', 'Accepted'],
          rows: Object.entries(pairs).map(([name, pair]) => [
            ...[name, cell(pair.rate), cell(admittedCycles(pair.without)), cell(admittedCycles(pair.controlled))],
            changeCell(changeOf(pair, admittedCycles)),
            signedPercent(changeOf(pair, (run) => run.acceptedRate)),
          ]),
        },
        {
          title: 'Where the gain comes from',
          head: ['Held sources', 'Accepted', 'From admission, cycles', 'From creation', 'Packets in the network'],
          rows: sources.map(([name, run]) => [
            ...[name, cell(run.acceptedRate), cell(admittedCycles(run)), cell(run.meanLatencyCycles)],
            cell(packetsIn(run)),
          ]),
        },
      ],
    };
  },
};
