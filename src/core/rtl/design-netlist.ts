// Whether a design has RTL, and what its reader must know of it.

import { findDesignCycle } from '../interconnect/registry.ts';
import type { Design } from '../model/design.ts';
import { switchedDomainOf } from '../model/domains.ts';
import { InputError } from '../model/input-error.ts';
import { INTERCONNECT_KINDS } from '../model/interconnect.ts';
import { describeLink } from '../model/network.ts';
import { demandOf, type Demand } from '../protocol/demand.ts';
import { portsOf } from '../protocol/ports-of.ts';
import { hasPort, laneBitsOf, portClockMHz } from '../protocol/ports.ts';
import { describeCycle, verdictOnCycle } from '../route/dependency-graph.ts';
import { AUTO, ROUTING_METHODS, routingMethod } from '../route/mesh/registry.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import { coreClocksOf } from './clocks.ts';
import { netlistOf, type Netlist } from './netlist.ts';
import { portRefusals } from './ports/ported-netlist.ts';

/** The netlist's flows are in the order of the requirements'. */
export interface Blueprint {
  design: Design;
  demand: Demand;
  netlist: Netlist;
  warnings: string[];
}

export function blueprintOf(design: Design): Blueprint {
  refuse(featuresWithoutRtl(design));
  const asked = demandOf(design);
  const ports = portsOf(design, asked);
  refuse(portRefusals(design, asked, ports));
  // The testbench of a network with no ports sends each stripe's packets at their mean rate.
  const demand = ports ? asked : { ...asked, transfers: asked.transfers.map(({ stripe, ...transfer }) => transfer) };
  const flitBits = ports ? laneBitsOf(design) : design.settings.flitBits;
  const netlist = netlistOf(scenarioOf(design, demand), flitBits, coreClocksOf(design), ports);
  const { cycle } = verdictOnCycle(findDesignCycle(design, demand));
  const built = new Set(netlist.ports);
  const unordered = netlist.flows.filter(({ keepsOrder }) => !keepsOrder).length;
  const warnings = [
    cycle && `A deadlock is possible, in the RTL too. ${describeCycle(cycle)}`,
    unordered > 0 &&
      `${unordered} of ${netlist.flows.length} flows may use several VCs of a port, where a packet can overtake an ` +
        'earlier one. The testbench counts those, and does not fail. Design with --order kept to rule that out.',
    design.requirements.cores.some((core) => switchedDomainOf(design.requirements, core)) &&
      'The Verilog has no power domains: it lacks the isolation cells that the cost counts, and all of it is always on.',
    ...transactionWarnings(design, asked),
    design.workload && "The testbench replays the workload's mean traffic, not its closed loop.",
    ...design.network.ports
      .filter((port) => !built.has(port))
      .map((port) => `The port ${describeLink(port)} is left out, since no route uses it.`),
  ].filter((warning) => typeof warning === 'string');
  return { design, demand, netlist, warnings };
}

/** What the verdict rests on, and the Verilog lacks. */
function transactionWarnings({ requirements, settings }: Design, { transfers }: Demand): string[] {
  const initiations = transfers.flatMap(({ stripe }) => stripe?.initiation ?? []);
  const bare = [...new Set(initiations.flatMap(({ isPorted, name }) => (isPorted ? [] : name.initiator)))];
  const hurried = requirements.cores.filter(
    (core) =>
      hasPort(core, settings) &&
      core.interface &&
      core.interface.clockMHz !== portClockMHz(core, requirements, settings),
  );
  return [
    bare.length > 0 &&
      `With no protocol, ${bare.join(', ')} ${bare.length > 1 ? 'send' : 'sends'} packets through no address map, regulator, limit on writes or ` +
        'reorder buffer. The verdict holds only once your interfaces add them, or the cores name a protocol.',
    initiations.some(({ qos }) => (qos.weight ?? 1) > 1) &&
      "The switches have no weights in the Verilog, and the design's verdict rests on some.",
    hurried.length > 0 &&
      `The ports of ${hurried.map(({ name }) => name).join(', ')} run on the network's clock, with at least the bandwidth of their ` +
        'interfaces. For a port on its own clock, give the core a clock domain.',
  ].filter((warning) => typeof warning === 'string');
}

function refuse(refusals: string[]): void {
  if (refusals.length > 0) throw new InputError(refusals);
}

export function featuresWithoutRtl({ settings: { routing, interconnect = 'mesh' }, requirements }: Design): string[] {
  const { kind } = routingMethod(routing);
  const fixed = [...ROUTING_METHODS, AUTO].filter((method) => method.kind === 'fixed').map(({ name }) => name);
  return [
    kind !== 'fixed' &&
      `The ${kind} routing "${routing}" has no RTL. Design with one that has: ${[...new Set(fixed)].join(', ')}.`,
    !INTERCONNECT_KINDS[interconnect].hasRtl &&
      `The interconnect "${interconnect}" (${INTERCONNECT_KINDS[interconnect].title}) has no RTL. Only the plain mesh has.`,
    requirements.flows.length === 0 && 'The design has no flows, so there is nothing to build.',
  ].filter((refusal) => typeof refusal === 'string');
}
