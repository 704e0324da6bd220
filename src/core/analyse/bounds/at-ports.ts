// What ports add to the worst case. A port serves one packet after another on each of its channels, whatever their
// levels, so `traffic.ts` gives each channel a FIFO of its own. Here is what its registers, beats and QoS cost.

import { groupBy } from '../../math/group-by.ts';
import { sumOver } from '../../math/sums.ts';
import type { Draft } from '../../model/draft.ts';
import { isClosedLoop } from '../../model/transactions.ts';
import { isReordered, type Initiation } from '../../protocol/initiations.ts';
import { carriedBytesOf, RATE_UNITS, regulatorRegistersOf, type CorePort } from '../../protocol/port-beats.ts';
import { flitLogOf, isWordOnly, subordinateCycles } from '../../protocol/ports.ts';
import type { ArrivalCurve } from './talkers.ts';
import type { Sender, WayExtras } from './traffic-graph.ts';

/** In a port's cycles: its longest row of registers on one way, with two for the phase of its clock. */
const PIPELINE_CYCLES = 5;
/** Likewise for each packet: the end of its header, its first beat, and planning and granting the next. */
const PACKET_CYCLES = 5;

export function periodOf({ portMHz }: CorePort, { settings }: Pick<Draft, 'settings'>): number {
  return settings.clockMHz / portMHz;
}

/** One end of a way that has a port, with the depth of the VC on that port's own link. */
export interface PortEnd {
  port: CorePort;
  bufferFlits: number;
  isTarget: boolean;
}

/** A cycle moves flits of one beat, so the end of each beat, and of each run of credits, can cost one. */
export function extrasOf(ends: PortEnd[], grainBytes: number, hasData: boolean, draft: Draft): WayExtras {
  const flitBytes = 2 ** flitLogOf(draft.settings);
  const periods = sumOver(ends, ({ port }) => periodOf(port, draft));
  const flitCycles = sumOver(ends, ({ port, bufferFlits, isTarget }) => {
    const beatFlits = grainBytes < flitBytes ? 1 : 2 ** port.portLog / flitBytes;
    const isWordwise = hasData && isTarget && isWordOnly(port.core);
    const beatCycles = 1 + (isWordwise ? subordinateCycles(port.core, draft.requirements, draft.settings) + 1 : 0);
    return periodOf(port, draft) * (beatCycles / beatFlits + 1 / bufferFlits);
  });
  return { flitCycles, packetCycles: PACKET_CYCLES * periods, pipelineCycles: Math.ceil(PIPELINE_CYCLES * periods) };
}

/** The most that the beats of one part hold. */
export function mostCarriedBytes({ walk, flow }: Initiation, port: CorePort, partBytes: number): number {
  if (flow.kind === 'stream') return partBytes;
  return Math.min(
    walk.splitBytes,
    carriedBytesOf(walk, port).reduce((most, [, carried]) => Math.max(most, carried), 0),
  );
}

/** It is charged a cycle late, and part by part. `leastBytes` is the shortest transaction. */
export function gateBucketOf(
  initiation: Initiation,
  port: CorePort,
  options: { share: number; streamBeats: number; leastBytes: number; period: number },
): ArrivalCurve | undefined {
  const registers = regulatorRegistersOf(initiation, port, options);
  if (!registers) return undefined;
  const { leastBytes, period } = options;
  const perCycle = registers.rate / RATE_UNITS / period / leastBytes;
  return {
    burst: Math.max(1, registers.burstBytes / leastBytes) + perCycle * (period + 1) + Number(initiation.mostParts > 1),
    perCycle,
  };
}

/** Finds which flows a port can hold back, and which wait for each other in its rings. `senders` are one mode's. */
export function coupleAtPorts(senders: Sender[], portOf: (core: string) => CorePort | undefined, draft: Draft): void {
  const ported = senders.filter(({ initiation }) => initiation.isPorted);
  for (const mates of groupBy(ported, ({ initiation: { name } }) => `${name.kind} ${name.initiator}`).values()) {
    const { kind, initiator } = mates[0].initiation.name;
    const port = portOf(initiator);
    if (!port) continue;
    const switches = kind === 'read' && isWordOnly(port.core) && mates.length > 1;
    const stalls = ({ qos, members }: Initiation): boolean =>
      switches || (kind === 'read' && qos.stalls === true && members.length > 1);
    const isGated = ({ initiation }: Sender): boolean =>
      (initiation.qos.regulator ?? initiation.qos.outstanding) !== undefined || stalls(initiation);
    const isInRing = ({ initiation }: Sender): boolean =>
      kind === 'write' || (kind === 'read' && isReordered(initiation));
    const ring = mates.filter(isInRing);
    const beatsOf = ({ initiation, parts }: Sender): number =>
      kind === 'write' ? 1 : Math.ceil(mostCarriedBytes(initiation, port, parts.bytes) / 2 ** port.portLog);
    const places = sumOver(
      ring,
      (one) =>
        Math.min(one.initiation.outstanding, one.initiation.coreLimit ?? Infinity) * one.parts.count * beatsOf(one),
    );
    const comesInOrder = ring.length === 1 && ring[0].initiation.members.length === 1;
    for (const sender of mates) {
      const { initiation } = sender;
      if (isInRing(sender) && !comesInOrder)
        sender.ring = { mates: ring, drainCycles: Math.ceil(places * periodOf(port, draft)) };
      const isBehindGate =
        switches || initiation.qos.regulator !== undefined || mates.some((mate) => mate !== sender && isGated(mate));
      if (sender.period && isBehindGate) sender.isHeld = true;
      if (!isClosedLoop(initiation.arrivals) && isBehindGate)
        sender.notCovered = `requests that "${initiator}" can hold back for its QoS, or behind one that it holds`;
      else if (isGated(sender) && initiation.mostParts > 1)
        sender.notCovered = `bursts that "${initiator}" cuts into parts, and can hold back between two`;
      else if (isInRing(sender) && ring.length < mates.length)
        sender.notCovered = `reordered reads that share the port of "${initiator}" with others`;
    }
  }
}
