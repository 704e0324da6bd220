import { totalVcs, type Link } from '../model/network.ts';
import { SERVICE_LEVELS } from '../model/requirements.ts';
import type { Fabric } from '../model/scenario.ts';
import {
  allocationCycles,
  creditDelayCycles,
  flitDelayCycles,
  hasCredits,
  hopCycles,
  skidFlits,
} from '../protocol/timing.ts';
import { storeWords, type Kernel, type Pointer } from './kernel-exports.ts';
import { scheduleSize } from './kernel-memory.ts';
import type { Wiring } from './wiring.ts';

/** For each service level: writes and streams and capped reads, by mesh and by bus, and replies. */
export const QUEUES_PER_CORE = 5 * SERVICE_LEVELS.length;
export const NO_CAP = 2 ** 31 - 1;

export interface Recording {
  /** Keep each link's occupancy, and a latency record for it. */
  isDetailed: boolean;
  /** Tell the host of every packet. */
  arrivals: boolean;
}

export interface LoadedFabric {
  links: Pointer[];
  routers: Pointer[];
  cores: Pointer[];
  /** By link, if they are recorded. */
  crossings: Pointer[];
}

/** Lays the fabric out in the kernel's memory, each router next to the links that feed it. */
export function loadFabric(kernel: Kernel, fabric: Fabric, wiring: Wiring, recording: Recording): LoadedFabric {
  const usesWait = fabric.flowControl === 'valid-wait';
  kernel.setOptions(allocationCycles(fabric) === 0, usesWait, recording.isDetailed, recording.arrivals);
  const links: Pointer[] = new Array<Pointer>(fabric.links.length).fill(0);
  const masksOf = maskLoader(kernel);
  const pointerTo = (index: number): Pointer => (links[index] ||= loadLink(kernel, fabric, index, masksOf));
  const routers = wiring.routers.map(({ inputs }, id) => {
    const router = kernel.addRouter(id, ...fabric.topology.switches[id].id);
    inputs.forEach((link, at) => kernel.connectInput(router, at, pointerTo(link)));
    return router;
  });
  for (const { outputs } of wiring.routers) outputs.forEach((link, at) => kernel.connectOutput(at, pointerTo(link)));
  const cores = fabric.cores.map(({ switchId, outstandingReads, serviceCycles }, index) => {
    const permits = Math.min(outstandingReads ?? NO_CAP, NO_CAP);
    const core = kernel.addCore(
      index,
      switchId ? routers[wiring.graph.indexOf(switchId)] : 0,
      QUEUES_PER_CORE,
      permits,
      serviceCycles,
    );
    const { injection, ejection } = wiring.cores[index];
    if (injection >= 0) kernel.connectInjection(core, pointerTo(injection));
    if (ejection >= 0)
      kernel.connectEjection(core, pointerTo(ejection), (fabric.links[ejection].clocks?.toCycles ?? 1) > 1);
    return core;
  });
  const { longestDelay, signals, channels } = scheduleSize(fabric);
  // Each end of a bridge sends as a core does.
  const senders = cores.length + 2 * (fabric.bus?.segments.length ?? 0);
  kernel.createSchedule(channels, senders, senders * QUEUES_PER_CORE, longestDelay, signals);
  const crossings = recording.isDetailed ? links.map(() => kernel.addRecord()) : [];
  crossings.forEach((record, link) => kernel.recordCrossingsIn(links[link], record));
  return { links, routers, cores, crossings };
}

function loadLink(kernel: Kernel, fabric: Fabric, index: number, masksOf: (link: Link) => Pointer): Pointer {
  const link = fabric.links[index];
  const pointer = kernel.addPort(
    index,
    totalVcs(link),
    link.lanes,
    link.clockDivider,
    flitDelayCycles(link, fabric),
    creditDelayCycles(link),
    hopCycles(link, fabric),
    fabric.flitEnergiesPj?.[index] ?? 0,
    masksOf(link),
  );
  if (link.handshakes) kernel.useHandshake(pointer);
  const skid = hasCredits(link, fabric) ? 0 : skidFlits(link, fabric);
  let vc = 0;
  for (const group of link.groups) {
    for (let count = 0; count < group.vcs; count++) {
      kernel.setChannel(pointer, vc++, SERVICE_LEVELS.indexOf(group.serviceLevel), group.bufferFlits, skid);
    }
  }
  return pointer;
}

/** By traffic class, which is the service level × 2, plus 1 for responses: the VCs that it may use. */
function vcMasksOf({ groups }: Link): number[] {
  const masks = new Array<number>(2 * SERVICE_LEVELS.length).fill(0);
  let first = 0;
  for (const { serviceLevel, carries, vcs } of groups) {
    const mask = (2 ** vcs - 1) << first;
    const requests = 2 * SERVICE_LEVELS.indexOf(serviceLevel);
    if (carries !== 'response') masks[requests] |= mask;
    if (carries !== 'request') masks[requests + 1] |= mask;
    first += vcs;
  }
  return masks;
}

/** Links with the same masks share one copy, which therefore stays in the processor's cache. */
function maskLoader(kernel: Kernel): (link: Link) => Pointer {
  const known = new Map<string, Pointer>();
  return (link) => {
    const masks = vcMasksOf(link);
    const key = masks.join();
    const pointer = known.get(key) ?? storeWords(kernel, masks);
    known.set(key, pointer);
    return pointer;
  };
}
