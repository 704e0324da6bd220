import { hopsBetween, tileAt, tileIndex, type Tile } from '../model/mesh.ts';
import { isTile, totalVcs, type VcGroup } from '../model/network.ts';
import { SERVICE_LEVELS } from '../model/requirements.ts';
import { allocationCycles, creditDelayCycles, flitDelayCycles, hopCycles, skidFlits } from '../model/timing.ts';
import { routingMethod } from '../route/registry.ts';
import { beyond, situationAt } from '../route/relation.ts';
import type { Kernel, Pointer } from './kernel-exports.ts';
import { scheduleSize } from './kernel-memory.ts';
import { HEADINGS } from './kernel/layout.ts';
import type { Fabric } from './scenario.ts';
import type { Wiring } from './wiring.ts';

/** For each service level: writes and streams and capped reads, by mesh and by bus, and replies. */
export const QUEUES_PER_CORE = 5 * SERVICE_LEVELS.length;
const NO_CAP = 2 ** 31 - 1;

export interface Recording {
  /** Keep each port's occupancy, and a latency record for it. */
  isDetailed: boolean;
  /** Tell the host of every packet. */
  arrivals: boolean;
}

export interface LoadedFabric {
  ports: Pointer[];
  routers: Pointer[];
  cores: Pointer[];
  /** By port, if they are recorded. */
  crossings: Pointer[];
}

/** Lays the fabric out in the kernel's memory, each router next to the ports that feed it. */
export function loadFabric(kernel: Kernel, fabric: Fabric, wiring: Wiring, recording: Recording): LoadedFabric {
  const usesWait = fabric.flowControl === 'valid-wait';
  kernel.setOptions(allocationCycles(fabric) === 0, usesWait, recording.isDetailed, recording.arrivals);
  const ports: Pointer[] = new Array<Pointer>(fabric.ports.length).fill(0);
  const pointerTo = (index: number): Pointer => (ports[index] ||= loadPort(kernel, fabric, index));
  const routers = wiring.routers.map(({ inputs }, id) => {
    const router = kernel.addRouter(id, ...tileAt(fabric.mesh, id));
    inputs.forEach((port, at) => kernel.connectInput(router, at, pointerTo(port)));
    return router;
  });
  wiring.routers.forEach(({ outputs }, id) => {
    outputs.forEach((port, at) => kernel.connectOutput(at, pointerTo(port)));
    outputsByHeading(fabric, tileAt(fabric.mesh, id), outputs).forEach((port, heading) => {
      if (port !== undefined) kernel.setHeading(routers[id], heading, ports[port]);
    });
  });
  const cores = fabric.cores.map(({ tile, outstandingReads, serviceCycles }, index) => {
    const permits = Math.min(outstandingReads ?? NO_CAP, NO_CAP);
    const core = kernel.addCore(index, routers[tileIndex(fabric.mesh, tile)], QUEUES_PER_CORE, permits, serviceCycles);
    const { injection, ejection } = wiring.cores[index];
    if (injection >= 0) kernel.connectInjection(core, ports[injection]);
    if (ejection >= 0) kernel.connectEjection(core, ports[ejection]);
    return core;
  });
  const { longestDelay, signals, channels } = scheduleSize(fabric);
  // Each end of a bridge sends as a core does.
  const senders = cores.length + 2 * (fabric.bus?.segments.length ?? 0);
  kernel.createSchedule(channels, senders, senders * QUEUES_PER_CORE, longestDelay, signals);
  const crossings = recording.isDetailed ? ports.map(() => kernel.addRecord()) : [];
  crossings.forEach((record, port) => kernel.recordCrossingsIn(ports[port], record));
  return { ports, routers, cores, crossings };
}

/** Undefined where the relation's link is missing: at the rim, or in a trimmed network, whose routes are planned. */
function outputsByHeading({ ports, routing, mesh }: Fabric, tile: Tile, outputs: number[]): (number | undefined)[] {
  const { moves } = routingMethod(routing).relation(mesh);
  return Array.from({ length: HEADINGS }, (_, heading) => {
    const target: Tile = [tile[0] + Math.floor(heading / 3) - 1, tile[1] + (heading % 3) - 1];
    if (hopsBetween(tile, target) === 0) return undefined;
    const next = beyond(tile, moves(situationAt(tile, target, 0))[0].side);
    return outputs.find((port) => isTile(ports[port].to) && hopsBetween(ports[port].to, next) === 0);
  });
}

function loadPort(kernel: Kernel, fabric: Fabric, index: number): Pointer {
  const port = fabric.ports[index];
  const pointer = kernel.addPort(
    index,
    totalVcs(port),
    port.lanes,
    port.clockDivider,
    flitDelayCycles(port, fabric),
    creditDelayCycles(port),
    hopCycles(port, fabric),
    fabric.flitEnergiesPj?.[index] ?? 0,
  );
  const skid = fabric.flowControl === 'credit' ? 0 : skidFlits(port, fabric);
  let vc = 0;
  for (const group of port.groups) {
    for (let count = 0; count < group.vcs; count++) {
      kernel.setChannel(pointer, vc++, trafficClassMask(group), group.bufferFlits, skid);
    }
  }
  return pointer;
}

function trafficClassMask({ serviceLevel, carries }: VcGroup): number {
  return { request: 0b01, response: 0b10, both: 0b11 }[carries] << (2 * SERVICE_LEVELS.indexOf(serviceLevel));
}
