// How fast one packet streams along its route, from the sizes of the ports and the loads that share them.

import { capacityFlitsPerCycle, isTile } from '../model/network.ts';
import { allocationCycles, creditLoopCycles, hopCycles, skidFlits } from '../model/timing.ts';
import { COEFFICIENTS as C } from './coefficients.ts';
import type { Columns } from './columns.ts';
import { congestion } from './queueing.ts';
import type { Hop, Journey, Station } from './traffic-graph.ts';
import { spanCycles, type Timing } from './zero-load.ts';

export function vcsOf({ port, group }: Station): number {
  return port.groups[group].vcs;
}

export function depthOf({ port, group }: Station): number {
  return port.groups[group].bufferFlits;
}

/** What the flits of other VCs add to the packet's time on the link. Company from upstream is counted there. */
function sharingCycles({ station, turn, journey }: Hop): number {
  const capacity = capacityFlitsPerCycle(station.port);
  const vcs = vcsOf(station);
  let company = station.urgentFlits + C.peerSharing * station.peerFlits;
  if (vcs > 1 && turn.from) {
    const others = station.ownFlits - turn.flits;
    const own = vcsOf(turn.from) > 1 ? turn.flits * Math.min(1, capacityFlitsPerCycle(turn.from.port) / capacity) : 0;
    // At most vcs − 1 packets can be alongside, so the series 1 + ρ + ρ² + … is cut off there.
    const load = Math.min(1, station.ownFlits / capacity);
    const series = load > 0.999 ? vcs - 1 : (1 - load ** (vcs - 1)) / (1 - load);
    company += (C.crossSharing * others + C.ownSharing * own) * series;
  }
  if (company === 0) return 0;
  return (journey.flits / capacity) * (company / capacity) * congestion(station.urgentFlits / capacity);
}

/** The most flits a cycle that one VC can keep up. */
function vcRate(station: Station, timing: Timing): number {
  const { port } = station;
  const loop = creditLoopCycles(port, timing);
  const capacity = capacityFlitsPerCycle(port);
  if (timing.flowControl === 'credit') return Math.min(capacity, depthOf(station) / loop);
  // With no room beyond the skid, WAIT goes up for a loop whenever a flit stands in the buffer.
  return depthOf(station) >= skidFlits(port, timing) + port.lanes ? capacity : capacity / 2;
}

const trails: number[] = [];
const owns: number[] = [];

export function updatePace(journey: Journey, columns: Columns, timing: Timing): void {
  const { journal } = columns;
  const { hops, flits } = journey;
  const allocation = allocationCycles(timing);
  let head = 0;
  let freeTrail = 0;
  let trail = 0;
  for (const hop of hops) {
    const { port } = hop.station;
    const span = spanCycles(flits, port, depthOf(hop.station), timing);
    const unhindered = (Math.ceil(flits / port.lanes) - 1) * port.clockDivider;
    const sharing = sharingCycles(hop);
    head += hopCycles(port, timing);
    freeTrail = Math.max(freeTrail - allocation, span);
    owns[hop.at] = Math.max(span + C.hiddenSharing * sharing, unhindered + sharing);
    trail = trails[hop.at] = Math.max(trail - allocation + C.hiddenSharing * sharing, owns[hop.at]);
  }
  const edgeWaits = hops.reduce((sum, { station }) => sum + (station.port.clockDivider - 1) / 2, 0);
  journal.set(columns.zeroLoad + journey.id, head + freeTrail + edgeWaits);
  journal.set(columns.sharing + journey.id, trail - freeTrail);

  let downstream = 0;
  for (let at = hops.length - 1; at >= 0; at--) {
    const { station, id } = hops[at];
    const { port } = station;
    const depth = depthOf(station);
    const loop = creditLoopCycles(port, timing);
    // A slower port further on holds back the flits that do not fit into this buffer.
    const dragged = flits > depth && downstream > 0 ? (downstream * (flits - depth)) / flits + C.drag * (loop - 2) : 0;
    downstream = Math.max(owns[at], Math.min(downstream, dragged));
    const streaming = Math.max(trails[at], downstream) + port.clockDivider;
    const alone = isTile(port.from)
      ? streaming + allocation
      : streaming - port.clockDivider * (Math.ceil(flits / port.lanes) - flits / port.lanes);
    const rate = vcRate(station, timing);
    const isCreditBound = rate < capacityFlitsPerCycle(port) && (isTile(port.from) || vcsOf(station) === 1);
    const freeHold = isCreditBound ? Math.max(alone, flits / rate + allocation * Math.min(1, flits / depth)) : alone;
    const cushion = Math.max(0, (depth * streaming) / flits - loop);
    journal.set(columns.freeHold + id, freeHold);
    journal.set(columns.cushion + id, cushion);
  }
}
