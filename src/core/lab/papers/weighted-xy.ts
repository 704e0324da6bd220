import type { SimulationResult } from '../../model/simulation-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { change, orderingClaim } from './claims.ts';
import { cell, latencyChart } from './figures.ts';
import { idealFor, type Variant } from './knees.ts';
import { meanOfKnown } from './mean-of-known.ts';
import { each, type Setup, type Study } from './study.ts';

const SETUP: Setup = {
  ...{ mesh: { rows: 4, cols: 4 }, vcs: 3, bufferFlits: 4, packetFlits: 33, routerCycles: 1 },
  ...{ source: 'poisson', sourceInterval: 2, warmupCycles: 5000, cycles: 100_000 },
};
/** The paper's loads of 25%, 45% and 75%, of a source that can send a flit in every second cycle. */
const RATES = [0.125, 0.225, 0.375];
const FULL_RATE = 0.5;
const WEIGHTED = { routing: 'weighted-xy' };
const METHODS = {
  XY: {},
  'Odd-even': { routing: 'odd-even' },
  DyAD: { routing: 'dyad' },
  'Weighted XY': WEIGHTED,
  'Weighted XY without its escape VC': { ...WEIGHTED, escapeVc: 'none', force: true },
  'Any shortest route, with an escape VC': { routing: 'minimal-adaptive' },
} satisfies Record<string, Variant>;
type Method = keyof typeof METHODS;
const VARIANTS: Record<string, Variant> = {
  'Six VCs': { vcs: 6 },
  'Packets of 256 bytes': { packetFlits: 129 },
  'Buffers of 3 flits': { bufferFlits: 3 },
  'Buffers of 5 flits': { bufferFlits: 5 },
  'Transpose traffic': { pattern: 'transpose' },
};

export const weightedXyStudy: Study = {
  tasks: 24 + 4 * Object.keys(VARIANTS).length,
  async run(rig) {
    const runsOf = (variant: Variant, rates: number[]): Promise<SimulationResult[]> =>
      Promise.all(rates.map((rate) => rig.run({ ...SETUP, ...variant }, rate)));
    const rates = [...RATES, FULL_RATE];
    const [runs, variants] = await Promise.all([
      each(METHODS, (method) => runsOf(method, rates)),
      each(VARIANTS, (variant) =>
        Promise.all([{}, WEIGHTED].map((method) => runsOf({ ...variant, ...method }, [RATES[1], FULL_RATE]))),
      ),
    ]);
    const [medium, heavy, full] = [1, 2, 3];
    const latencyAgainst = (baseline: Method, at: number): number =>
      change(runs['Weighted XY'][at].meanLatencyCycles, runs[baseline][at].meanLatencyCycles);
    const throughputOf = (method: Method): number =>
      change(runs[method][full].acceptedRate, runs.XY[full].acceptedRate);
    const meanLatency = meanOfKnown(RATES.map((_, at) => latencyAgainst('XY', at)));
    const claims = [
      orderingClaim('Throughput against XY', 'higher', throughputOf('Weighted XY')),
      orderingClaim('Latency against XY, over the three loads', 'lower', meanLatency),
      orderingClaim('Latency against odd-even, at the medium load', 'lower', latencyAgainst('Odd-even', medium)),
      orderingClaim('Latency against DyAD, at the medium load', 'lower', latencyAgainst('DyAD', medium), 0),
    ];
    const hopsOf = (method: Method): number | undefined => runs[method][heavy].latency?.meanHops;
    const fullSpeed = { ...SETUP, sourceInterval: 1 };
    const [xyBound, anyBound] = [{}, METHODS['Odd-even']].map(
      (method) => idealFor({ ...fullSpeed, ...method }, rig.seed).channelLoadBound,
    );
    const published = runs['Weighted XY without its escape VC'];
    const stalls = published.filter(({ outcome }) => outcome === 'stalled').length;
    const curves = Object.fromEntries(
      Object.entries(runs)
        .slice(0, 4)
        .map(([name, own]) => [name, own.map((run, at) => ({ ...run, rate: rates[at] }))]),
    );
    return {
      setup: [
        'The mesh is 4×4, with three VCs of 4 flits and one-cycle routers. Traffic is uniform and Poisson.',
        'A source sends a flit in every second cycle. A packet of 64 bytes has 33 flits.',
        'The paper gives its baselines only in charts, so only orderings can be checked. Throughput is taken at full load.',
        'Ours has an escape VC, and meters the links where the paper books connections.',
      ],
      claims,
      charts: [latencyChart('Uniform', curves, 400)],
      causes: causeOf(
        claims,
        `Uniform traffic leaves nothing to balance: XY fills its busiest link at a rate of ${cell(xyBound)}, and the middle of the mesh holds any routing to ${cell(anyBound)}.`,
        `The method's detours only add load, with ${cell(hopsOf('Weighted XY'))} hops a packet against ${cell(hopsOf('XY'))}.`,
        `With the same escape VC and no detours, throughput is ${signedPercent(throughputOf('Any shortest route, with an escape VC'))} against XY.`,
        `Without the escape VC it is ${signedPercent(throughputOf('Weighted XY without its escape VC'))}, and ${stalls} of ${published.length} runs deadlock.`,
      ),
      tables: [
        {
          title: 'What the detours and the escape VC cost',
          head: ['Method', 'Cycles at 45%', 'Cycles at 75%', 'Hops at 75%', 'On the escape VC', 'Throughput'],
          rows: Object.entries(runs).map(([name, own]) => [
            ...[name, cell(own[medium].meanLatencyCycles), cell(own[heavy].meanLatencyCycles)],
            cell(own[heavy].latency?.meanHops),
            own[heavy].fallback ? formatPercent(own[heavy].fallback.share) : '–',
            own[full].outcome === 'stalled' ? 'Deadlock' : cell(own[full].acceptedRate),
          ]),
        },
        {
          title: 'Weighted XY against XY, by set-up',
          head: ['Set-up', 'Latency at 45%', 'Throughput'],
          rows: Object.entries(variants).map(([name, [xy, own]]) => [
            name,
            signedPercent(change(own[0].meanLatencyCycles, xy[0].meanLatencyCycles)),
            signedPercent(change(own[1].acceptedRate, xy[1].acceptedRate)),
          ]),
        },
      ],
    };
  },
};
