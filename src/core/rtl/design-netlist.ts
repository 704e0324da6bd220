// Whether a design has RTL, and what its reader must know of it.

import { findDesignCycle } from '../interconnect/registry.ts';
import type { Design } from '../model/design.ts';
import { switchedDomainOf } from '../model/domains.ts';
import { InputError } from '../model/input-error.ts';
import { INTERCONNECT_KINDS } from '../model/interconnect.ts';
import { describeLink } from '../model/network.ts';
import { usesTransactions } from '../model/whole-flows.ts';
import { demandOf, type Demand } from '../protocol/demand.ts';
import { describeCycle, verdictOnCycle } from '../route/dependency-graph.ts';
import { AUTO, ROUTING_METHODS, routingMethod } from '../route/mesh/registry.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import { coreClocksOf } from './clocks.ts';
import { netlistOf, type Netlist } from './netlist.ts';

/** The netlist's flows are in the order of the requirements'. */
export interface Blueprint {
  design: Design;
  demand: Demand;
  netlist: Netlist;
  warnings: string[];
}

export function blueprintOf(design: Design): Blueprint {
  const refusals = featuresWithoutRtl(design);
  if (refusals.length > 0) throw new InputError(refusals);
  const asked = demandOf(design);
  // The testbench sends each stripe's packets at their mean rate.
  const demand = { ...asked, transfers: asked.transfers.map(({ stripe, ...transfer }) => transfer) };
  const netlist = netlistOf(scenarioOf(design, demand), design.settings.flitBits, coreClocksOf(design));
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
    usesTransactions(design.requirements, design.settings) &&
      'The Verilog is the network alone. Its ports carry packets: it has no address map, regulators, outstanding limits on writes, ' +
        "weights or reorder buffers, and the testbench's targets are no memories. The verdict holds only once your interfaces add them.",
    netlist.flowControl === 'valid-wait' &&
      netlist.clocks.length > 0 &&
      'The links of cores on other clocks use credits in the Verilog, since WAIT could come too late from a clock that drifts or stops.',
    design.workload && "The testbench replays the workload's mean traffic, not its closed loop.",
    ...design.network.ports
      .filter((port) => !built.has(port))
      .map((port) => `The port ${describeLink(port)} is left out, since no route uses it.`),
  ].filter((warning) => typeof warning === 'string');
  return { design, demand, netlist, warnings };
}

function featuresWithoutRtl({ settings: { routing, interconnect = 'mesh' }, requirements }: Design): string[] {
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
