import { meanOf, sumOver } from '../../math/sums.ts';
import { joinsSwitches } from '../../model/network.ts';
import { signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import type { Variant } from './knees.ts';
import { each, type Rig, type Setup, type Study } from './study.ts';

const NODES = Array.from({ length: 9 }, (_, node) => node);
const SETUP: Setup = {
  ...{ mesh: { rows: 3, cols: 3 }, vcs: 4, bufferFlits: 8, packetFlits: 3, source: 'periodic', sourceInterval: 2 },
  // No node sends to itself.
  pattern: 'table',
  table: NODES.flatMap((source) =>
    NODES.flatMap((destination) =>
      source === destination ? [] : { source, destination, share: 1 / (NODES.length - 1) },
    ),
  ),
  ...{ warmupCycles: 1000, cycles: 50_000, detail: true },
};
/** Half of what a source can send. */
const RATE = 0.25;
/** A flit of 5 bytes in each cycle of 1 GHz. */
const LINK_GBPS = 40;
const STATED = { XY: { gbps: 11.7, cycles: 13.6 }, 'Odd-even': { gbps: 13, cycles: 11.9 } };
const ROUTINGS = { XY: 'xy', 'Odd-even': 'odd-even' };
const VARIANTS: Record<string, [Variant, rate: number]> = {
  'As above': [{}, RATE],
  'One VC': [{ vcs: 1 }, RATE],
  'Poisson sources': [{ source: 'poisson' }, RATE],
  "Poisson sources, at the load that gives the paper's throughput": [{ source: 'poisson' }, 0.39],
};

type Channels = Record<keyof typeof ROUTINGS, { gbps: number; cycles: number; hops: number | undefined }>;

/** Means over the links between routers. */
function channelsOf(rig: Rig, variant: Variant, rate: number): Promise<Channels> {
  return each(ROUTINGS, async (routing) => {
    const run = await rig.run({ ...SETUP, ...variant, routing }, rate);
    const links = (run.links ?? []).filter(joinsSwitches);
    return {
      gbps: (LINK_GBPS * sumOver(links, (link) => link.flitsPerCycle)) / links.length,
      cycles: meanOf(links.flatMap(({ crossing }) => crossing?.meanCycles ?? [])),
      hops: run.latency?.meanHops,
    };
  });
}

function changesIn({ XY, 'Odd-even': own }: typeof STATED): { ratio: number; gbps: number; cycles: number } {
  return {
    ratio: change(own.gbps / own.cycles, XY.gbps / XY.cycles),
    gbps: change(own.gbps, XY.gbps),
    cycles: change(own.cycles, XY.cycles),
  };
}

export const oddEvenStudy: Study = {
  tasks: 2 * Object.keys(VARIANTS).length,
  async run(rig) {
    const measured = await each(VARIANTS, ([variant, rate]) => channelsOf(rig, variant, rate));
    const main = measured['As above'];
    const [ours, stated] = [changesIn(main), changesIn(STATED)];
    const claims = [
      gainClaim("A channel's throughput over its latency, against XY", stated.ratio, ours.ratio),
      gainClaim("A channel's throughput against XY", stated.gbps, ours.gbps),
      gainClaim("A channel's latency against XY", stated.cycles, ours.cycles),
    ];
    const latencies = Object.values(measured).map((channels) => changesIn(channels).cycles);
    const percents = ({ ratio, gbps, cycles }: typeof ours): number[] =>
      [ratio, gbps, cycles].map((share) => 100 * share);
    return {
      setup: [
        'The mesh is 3×3, with buffers of 8 flits. Each node sends packets of 3 flits to the others, periodically and at half of its highest rate.',
        'Four VCs and flits of 5 bytes are the defaults of NIRGAM, the simulator that the paper names.',
        'The paper runs its traffic for 300 cycles. We run it for longer, so that chance plays no part.',
      ],
      claims: [...claims, baselineClaim("A channel's throughput under XY", STATED.XY.gbps, main.XY.gbps, 'Gb/s')],
      charts: [
        categoryChart(
          { title: 'Odd-even against XY, as the mean over the channels', yLabel: 'Per cent' },
          ['Throughput over latency', 'Throughput', 'Latency'],
          { 'Odd-even': percents(ours) },
          { 'Odd-even': percents(stated) },
        ),
      ],
      causes: [
        ...causeOf(
          claims.slice(0, 2),
          `Both take shortest routes, of ${cell(main.XY.hops)} and ${cell(main['Odd-even'].hops)} hops, and deliver all that is sent. So their channels carry the same.`,
          `The paper's ${signedPercent(stated.gbps)} needs longer routes. Its simulator's odd-even takes some, and its measure counts them as a gain.`,
        ),
        ...causeOf(
          claims.slice(2),
          `Packets seldom wait on so small a mesh. Over the table's set-ups, latency changes by ${signedPercent(Math.min(...latencies))} to ${signedPercent(Math.max(...latencies))}.`,
        ),
      ],
      tables: [
        {
          title: 'The mean channel, by set-up',
          head: ['Set-up', 'XY, Gb/s', 'Odd-even', 'XY, cycles', 'Odd-even'],
          rows: Object.entries(measured).map(([name, channels]) => [
            ...[name, cell(channels.XY.gbps), signedPercent(changesIn(channels).gbps)],
            ...[cell(channels.XY.cycles), signedPercent(changesIn(channels).cycles)],
          ]),
        },
      ],
    };
  },
};
