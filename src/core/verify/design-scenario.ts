import { interconnectOf } from '../interconnect/registry.ts';
import { memoryOf, type CoreMemory } from '../memory/core-memory.ts';
import type { Draft } from '../model/draft.ts';
import { interconnectChoiceIn } from '../model/interconnect.ts';
import { multicastLeaders } from '../model/requirements.ts';
import { routingChoiceIn } from '../model/routing-settings.ts';
import type { Arrivals, Fabric, FabricMemory, FabricPort, Scenario, Stream } from '../model/scenario.ts';
import type { Settings } from '../model/settings.ts';
import { nsToCycles } from '../model/units.ts';
import type { Demand } from '../protocol/demand.ts';
import type { Path, RoutedTransfer } from '../protocol/paths.ts';
import type { CorePort } from '../protocol/port-beats.ts';
import { hasPort, isWordOnly, sideBitsOf, subordinateCycles } from '../protocol/ports.ts';
import { portsByCore } from '../protocol/sized-ports.ts';
import { requestSlotsOf } from '../protocol/target-times.ts';
import { vcPlanOf } from '../route/packet-order.ts';
import { plannedPairsOf } from '../route/planned-pairs.ts';
import { topologyOf } from '../topology/registry.ts';
import { arrivalsOf } from './arrivals.ts';
import { sourcesOf } from './sources.ts';

type StreamRoute = Pick<Stream, 'route' | 'vcs'>;

/** The draft's network under some of its demand's transfers, at any rates: one stream for each. */
export function scenarioOf(draft: Draft, demand: Demand, transfers = demand.transfers): Scenario {
  const fabric = fabricOf(draft);
  const coreIndex = new Map(fabric.cores.map(({ name }, index) => [name, index]));
  const { settings, network } = draft;
  const vcPlan = vcPlanOf(demand, settings);
  const routeOf = (path: Path): StreamRoute => ({
    route: path.links.slice(1),
    ...(vcPlan && path.route && { vcs: vcPlan.vcsAlong(path, network.ports) }),
  });
  const arrivalsAt = (at: number): Arrivals => {
    const { flow, perCycle, stripe } = transfers[at];
    if (stripe) return { process: 'posted', packetsPerCycle: perCycle };
    return arrivalsOf(flow, perCycle, at, settings);
  };
  const streams = multicastLeaders(transfers.map(({ flow }) => flow)).map((leader, index) => ({
    ...streamOf(transfers[index], arrivalsAt(leader), coreIndex, routeOf),
    ...(leader !== index && { leader }),
  }));
  const plan = plannedPairsOf(draft);
  const sources = sourcesOf(transfers, demand.transfers, draft);
  const headers = transfers.find(({ stripe }) => stripe?.ports)?.stripe?.ports?.headers;
  const transactions = sources.length > 0 && {
    transactions: { sources, flitBits: settings.flitBits, ...(headers && { headers }) },
  };
  return interconnectOf(settings).equip({ fabric, streams, ...(plan && { plan }), ...transactions }, draft, transfers);
}

function fabricOf(draft: Draft): Fabric {
  const { requirements, settings, floorplan, network } = draft;
  const topology = topologyOf(draft);
  const { routerCycles, flowControl } = settings;
  const ports = sideBitsOf(requirements, settings) > 0 ? portsByCore(draft) : undefined;
  const cores = requirements.cores.map((core, at) => {
    const port = hasPort(core, settings) && ports?.get(core.name);
    const { name, serviceNs = 0, outstandingReads, outstandingWrites } = core;
    const memory = memoryOf(core, requirements);
    return {
      name,
      switchId: topology.interfaces[at].switch < 0 ? undefined : topology.switches[topology.interfaces[at].switch].id,
      serviceCycles: Math.ceil(nsToCycles(serviceNs, settings)),
      requestSlots: requestSlotsOf(core),
      outstandingReads,
      ...(outstandingWrites && { outstandingWrites }),
      ...(memory && { memory: fabricMemoryOf(memory, settings) }),
      ...(port && { port: fabricPortOf(port, draft) }),
    };
  });
  const choices = { ...routingChoiceIn(settings), ...interconnectChoiceIn(settings) };
  return { topology, mesh: floorplan.mesh, cores, links: network.ports, routerCycles, flowControl, ...choices };
}

function fabricPortOf({ core, portLog, portMHz }: CorePort, { requirements, settings }: Draft): FabricPort {
  return {
    log: portLog,
    periodCycles: settings.clockMHz / portMHz,
    subordinateCycles: subordinateCycles(core, requirements, settings),
    isWordOnly: isWordOnly(core),
  };
}

function fabricMemoryOf(memory: CoreMemory, { clockMHz }: Settings): FabricMemory {
  return memory.device
    ? { device: memory.device, clocksPerCycle: memory.device.clockMHz / clockMHz }
    : { banks: memory.banks, bytesPerCycle: memory.peakMBps / clockMHz };
}

function streamOf(
  transfer: RoutedTransfer,
  arrivals: Arrivals,
  coreIndex: Map<string, number>,
  routeOf: (path: Path) => StreamRoute,
): Stream {
  const { first, reply, paths, serviceLevel } = transfer;
  return {
    source: coreIndex.get(first.source) ?? -1,
    destinations: { values: [coreIndex.get(first.destination) ?? -1] },
    flits: { values: [first.flits] },
    serviceLevel,
    arrivals,
    ...routeOf(paths[0]),
    reply: reply && { flits: reply.flits, isRead: transfer.flow.kind === 'read', ...routeOf(paths[1]) },
  };
}
