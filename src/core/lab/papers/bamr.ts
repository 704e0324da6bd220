import { signedPercent } from '../../model/units.ts';
import { change, gainClaim, orderingClaim } from './claims.ts';
import { throughputChart } from './figures.ts';
import { each, type Setup, type Study } from './study.ts';

const SETUP: Setup = { vcs: 4, bufferFlits: 8, packetFlits: 8, warmupCycles: 3000, cycles: 10_000 };
const RATES = [0.1, 0.2, 0.24, 0.3, 0.4, 0.5, 0.7];
/** Twice what bit complement allows under any routing. */
const JUDGED_RATE = 0.5;
const OTHER_RATES = [0.4, 0.7];
const ROUTINGS = { XY: 'xy', O1TURN: 'o1turn', BAMR: 'bamr' };
type Baseline = 'XY' | 'O1TURN';

/** With the paper's gains. */
const PATTERNS = {
  Shuffle: { pattern: 'shuffle', XY: 0.513, O1TURN: 0.714 },
  Transpose: { pattern: 'transpose', XY: 0.607, O1TURN: 0.0476 },
  'Bit complement': { pattern: 'bitcomp', XY: 0.725, O1TURN: 0.15 },
};

export const bamrStudy: Study = {
  tasks: 9 * RATES.length,
  async run(rig) {
    const measured = await each(PATTERNS, async ({ pattern, ...stated }, name) => {
      const curves = await each(ROUTINGS, (routing) => rig.curve({ ...SETUP, pattern, routing }, RATES));
      const acceptedAt = (routing: keyof typeof curves, rate: number): number =>
        curves[routing][RATES.indexOf(rate)].acceptedRate;
      const gainAt = (baseline: Baseline, rate: number): number =>
        change(acceptedAt('BAMR', rate), acceptedAt(baseline, rate));
      const chart = throughputChart(name, curves);
      const point = { x: JUDGED_RATE, y: (1 + stated.XY) * acceptedAt('XY', JUDGED_RATE) };
      chart.series.push({ name: 'BAMR', isPaper: true, points: [point] });
      return { name, stated, gainAt, chart };
    });
    const all = Object.values(measured);
    const gains = all.map(({ name, stated, gainAt }) => {
      const claim = gainClaim(`Throughput against XY, ${name.toLowerCase()}`, stated.XY, gainAt('XY', JUDGED_RATE));
      const range = OTHER_RATES.map((rate) => `${signedPercent(gainAt('XY', rate))} at ${rate}`).join(' and ');
      const cause = `${name}: the gain depends on how far past saturation it is taken, which the paper leaves open. It is ${range}.`;
      return { claim, causes: claim.holds ? [] : [cause] };
    });
    const orderings = all.map(({ name, gainAt }) =>
      orderingClaim(`Throughput against O1TURN, ${name.toLowerCase()}`, 'higher', gainAt('O1TURN', JUDGED_RATE)),
    );
    const rates = [...OTHER_RATES, JUDGED_RATE].sort((a, b) => a - b);
    return {
      setup: [
        'Each port has 32 flits of buffer. BAMR deals them out to its subflows.',
        'Assumed: an 8×8 mesh, four VCs for the others, and packets of 8 flits. XY then collapses on bit complement at 15 flits a cycle in all, as in the paper.',
        `Throughput is what all flows together get through in overload, at an offered ${JUDGED_RATE}. That is not the rate at which latency takes off.`,
        "The paper's point is its gain on top of our XY. Its trace of H.264 is left out.",
      ],
      claims: [...gains.map(({ claim }) => claim), ...orderings],
      charts: all.map(({ chart }) => chart),
      causes: gains.flatMap(({ causes }) => causes),
      tables: [
        {
          title: "BAMR's gain, by offered rate",
          head: ['Traffic', 'Against', 'The paper', ...rates.map(String)],
          rows: all.flatMap(({ name, stated, gainAt }) =>
            (['XY', 'O1TURN'] as const).map((baseline) => [
              ...[name, baseline, signedPercent(stated[baseline])],
              ...rates.map((rate) => signedPercent(gainAt(baseline, rate))),
            ]),
          ),
        },
      ],
    };
  },
};
