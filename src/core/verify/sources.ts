// The sources of a run whose flows are transactions.

import { groupBy } from '../math/group-by.ts';
import type { Source } from '../model/scenario.ts';
import type { Initiation } from '../protocol/initiations.ts';
import type { Transfer } from '../protocol/messages.ts';
import { RATE_UNITS, regulatorRegistersOf, type CorePort } from '../protocol/port-beats.ts';
import { regulatorOf } from '../protocol/regulation.ts';
import { longestStreamBeats, portsByCore, type Sized } from '../protocol/sized-ports.ts';
import { fixedServiceCycles, memoryPriorityOf } from '../protocol/target-times.ts';
import { rateShareOf } from '../protocol/transfers.ts';
import { timingOf } from './arrivals.ts';

/** The stripes of each flow among some transfers, by index and in the order of the members. */
export function stripesByFlow(transfers: Transfer[]): [Initiation, number[]][] {
  const memberOf = (at: number): number => transfers[at].stripe?.member ?? 0;
  return [...groupBy([...transfers.keys()], (at) => transfers[at].stripe?.initiation)].flatMap(
    ([initiation, own]): [Initiation, number[]][] =>
      initiation ? [[initiation, own.sort((a, b) => memberOf(a) - memberOf(b))]] : [],
  );
}

function gateOf(initiation: Initiation, port: CorePort, all: Transfer[], share: number): Source['gate'] {
  const streamBeats = initiation.flow.kind === 'stream' ? longestStreamBeats(initiation, all, port.portLog) : 0;
  const registers = regulatorRegistersOf(initiation, port, { share, streamBeats });
  return {
    ...(initiation.awaitsResponse ? { outstanding: initiation.qos.outstanding } : { streamBeats }),
    ...(registers && { regulator: { bytesPerCycle: registers.rate / RATE_UNITS, burstBytes: registers.burstBytes } }),
  };
}

/** `transfers` are some of `all`, at any rates. */
export function sourcesOf(transfers: Transfer[], all: Transfer[], sized: Sized): Source[] {
  const { requirements, settings } = sized;
  if (!transfers.some(({ stripe }) => stripe)) return [];
  const ports = portsByCore(sized);
  return stripesByFlow(transfers).map(([initiation, streams], index) => {
    const { flow, qos, walk, members, awaitsResponse, isPorted, burstSplitBytes } = initiation;
    const port = isPorted ? ports.get(initiation.name.initiator) : undefined;
    const share = rateShareOf(transfers[streams[0]]);
    const regulator = regulatorOf(initiation);
    const { fifoBytes } = flow;
    return {
      ...{ streams, walk, awaitsResponse },
      outstanding: port && awaitsResponse ? Math.max(initiation.ample, initiation.outstanding) : initiation.outstanding,
      ...(burstSplitBytes && {
        burstSplitBytes,
        portCycles: streams.map((at) => transfers[at].stripe?.ports?.cycles ?? 0),
      }),
      ...(port && { gate: gateOf(initiation, port, all, share) }),
      serviceCycles: members.map(({ name, meanBytes }) =>
        fixedServiceCycles(ports.get(name)?.core ?? { name }, meanBytes, requirements, settings),
      ),
      timing: timingOf(initiation, share, index, settings),
      perCycle: share * initiation.perCycle,
      kind: flow.kind,
      // A FIFO takes its data in order.
      ids: fifoBytes ? 1 : (flow.ids ?? 1),
      stalls: qos.stalls ?? false,
      memoryPriority: memoryPriorityOf(transfers[streams[0]]),
      weight: qos.weight ?? 1,
      ...(regulator && {
        regulator: {
          bytesPerCycle: (share * regulator.rateMBps) / settings.clockMHz,
          burstBytes: regulator.burstBytes,
        },
      }),
      ...(fifoBytes && {
        fifo: { bytes: fifoBytes, urgentBytes: qos.urgentBelowBytes && Math.max(1, fifoBytes - qos.urgentBelowBytes) },
      }),
    };
  });
}
