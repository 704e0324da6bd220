import { deriveSeed } from '../model/random.ts';
import { SERVICE_LEVELS } from '../model/requirements.ts';
import { storeDoubles, storeWords, type Kernel, type Pointer } from './kernel-exports.ts';
import { BERNOULLI, ON_OFF, PARETO_RANGE, PERIODIC, POISSON, SELF_SIMILAR, TRACE } from './kernel/layout.ts';
import type { LoadedFabric } from './load-fabric.ts';
import { cumulativeShares, type Arrivals, type Scenario, type Stream, type Weighted } from './scenario.ts';

export interface LoadedStreams {
  /** By stream. */
  records: Pointer[];
  queues: Pointer[];
}

/** Which of its source's queues a stream uses. Capped reads have their own, so that they hold up nothing else. */
export function queueRank({ fabric }: Scenario, { source, serviceLevel, reply }: Stream): number {
  const isCapped = reply?.isRead === true && fabric.cores[source].outstandingReads !== undefined;
  return 2 * SERVICE_LEVELS.indexOf(serviceLevel) + (isCapped ? 1 : 0);
}

export function loadStreams(kernel: Kernel, scenario: Scenario, loaded: LoadedFabric, seed: number): LoadedStreams {
  const { streams } = scenario;
  const queueOf = addFlowQueues(kernel, scenario, loaded);
  addReplyQueues(kernel, scenario, loaded);
  const destinationsOf = choiceLoader(kernel, (core) => loaded.cores[core]);
  const lengthsOf = choiceLoader(kernel, (flits) => flits);
  const routeOf = (route?: number[]): Pointer =>
    route
      ? storeWords(
          kernel,
          route.map((port) => loaded.ports[port]),
        )
      : 0;
  const records = streams.map(() => kernel.addRecord());
  streams.forEach(({ destinations, flits, route, reply, arrivals }, id) => {
    const flow = kernel.addFlow(
      id,
      queueOf[id],
      records[id],
      destinationsOf(destinations),
      lengthsOf(flits),
      routeOf(route),
    );
    if (reply) kernel.setReply(flow, reply.flits, routeOf(reply.route), reply.isRead, reply.isClosedLoop ?? false);
    const [process, gap] = prepareArrivals(kernel, flow, arrivals);
    kernel.startFlow(flow, process, gap, deriveSeed(seed, 'stream', id), deriveSeed(seed, id, 'stream'));
  });
  const queues = [...new Set(queueOf)];
  for (const queue of queues) kernel.startQueue(queue);
  kernel.finishBuilding();
  return { records, queues };
}

/** Returns each stream's queue. */
function addFlowQueues(kernel: Kernel, scenario: Scenario, { cores }: LoadedFabric): Pointer[] {
  const ranks = 2 * SERVICE_LEVELS.length;
  const keys = scenario.streams.map((stream) => stream.source * ranks + queueRank(scenario, stream));
  const counts = new Map<number, number>();
  for (const key of keys.toSorted((a, b) => a - b)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const queues: Pointer[] = [];
  for (const [key, count] of counts) {
    queues[key] = kernel.addFlowQueue(cores[Math.floor(key / ranks)], (key % ranks) >> 1, count, key % 2 === 1);
  }
  return keys.map((key) => queues[key]);
}

function addReplyQueues(kernel: Kernel, { fabric, streams }: Scenario, { cores }: LoadedFabric): void {
  SERVICE_LEVELS.forEach((serviceLevel, level) => {
    const asking = streams.filter((stream) => stream.reply && stream.serviceLevel === serviceLevel);
    const choices = [...new Set(asking.map(({ destinations }) => destinations))];
    for (const slave of new Set(choices.flatMap(({ values }) => values))) {
      kernel.addReplyQueue(cores[slave], level, fabric.cores[slave].requestSlots);
    }
  });
}

/** Streams that share a `Weighted` share its copy in the kernel: uniform traffic needs one list, not one a core. */
function choiceLoader(kernel: Kernel, valueOf: (value: number) => number): (choice: Weighted) => Pointer {
  const known = new Map<Weighted, Pointer>();
  return (choice) => {
    let pointer = known.get(choice);
    if (pointer === undefined) {
      const cumulative = choice.weights ? storeDoubles(kernel, cumulativeShares(choice.weights)) : 0;
      pointer = kernel.addChoice(choice.values.length, storeWords(kernel, choice.values.map(valueOf)), cumulative);
      known.set(choice, pointer);
    }
    return pointer;
  };
}

/** Returns the kernel's code for the process, and its gap. */
function prepareArrivals(kernel: Kernel, flow: Pointer, arrivals: Arrivals): [number, number] {
  switch (arrivals.process) {
    case 'poisson':
      return [POISSON, 1 / arrivals.packetsPerCycle];
    case 'periodic':
      return [PERIODIC, 1 / arrivals.packetsPerCycle];
    case 'bernoulli':
      return [BERNOULLI, 1 / Math.log1p(-arrivals.packetsPerCycle)];
    case 'trace': {
      const pairs = arrivals.packets.flatMap(({ cycle, flits }) => [cycle, flits]);
      kernel.setTrace(flow, storeDoubles(kernel, [...pairs, Infinity]));
      return [TRACE, 0];
    }
    case 'on-off':
    case 'self-similar': {
      const { duty, onCycles, hurst } = arrivals.burstiness;
      // Pareto periods of shape 3 − 2H give traffic with Hurst parameter H (Willinger, Taqqu, Sherman and Wilson).
      const shape = 3 - 2 * hurst;
      const meanOverShortest = (shape - PARETO_RANGE ** (1 - shape)) / (shape - 1);
      const scale = arrivals.process === 'on-off' ? onCycles : onCycles / meanOverShortest;
      kernel.setPeriods(flow, scale, (scale * (1 - duty)) / duty, shape);
      return [arrivals.process === 'on-off' ? ON_OFF : SELF_SIMILAR, duty / arrivals.packetsPerCycle];
    }
  }
}
