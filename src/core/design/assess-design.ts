// Puts together what is known of a design: its cost, its baseline's, the deadlock check and the verdicts.

import { designCost } from '../analyse/design-cost.ts';
import { interfaceAreasOf, sumOfAreasMm2 } from '../analyse/interface-areas.ts';
import { rtlAreaMm2 } from '../analyse/rtl-area.ts';
import { clockLimitOf, slowInterfaces } from '../cost/clock-limit.ts';
import type { CostInput } from '../cost/hardware.ts';
import { findDesignCycle, interconnectOf } from '../interconnect/registry.ts';
import type { Cost } from '../model/cost.ts';
import type { DesignResult, PortResult } from '../model/design-result.ts';
import type { Design } from '../model/design.ts';
import type { Draft } from '../model/draft.ts';
import { fallbackWarnings } from '../model/fallback.ts';
import { tilesByCore } from '../model/floorplan.ts';
import { capacityFlitsPerCycle, describeEnd, describeLink, joinsSwitches } from '../model/network.ts';
import { describeChain, multicastWarnings } from '../model/requirements.ts';
import { flitRateToMBps } from '../model/units.ts';
import { type Demand, demandOf } from '../protocol/demand.ts';
import { verdictOnCycle } from '../route/dependency-graph.ts';
import { fallbackOf } from '../route/fallback-of.ts';
import { keepsOrder } from '../route/packet-order.ts';
import { plannedPairsOf } from '../route/planned-pairs.ts';
import { featuresWithoutRtl } from '../rtl/design-netlist.ts';
import { baselineLayout } from '../size/baseline-layout.ts';
import { lastingKey } from '../size/link-locks.ts';
import { UniformNetworks } from '../size/uniform-network.ts';
import type { Evidence } from '../verify/evidence.ts';
import { powerProblems } from '../verify/power-check.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { diagnose } from './advice/diagnoses.ts';
import { lowerBoundAreaMm2 } from './advice/lower-bound.ts';
import { portReasons } from './advice/port-reasons.ts';
import { sizingBoundAreaMm2 } from './advice/sizing-bound.ts';
import { bottleneckOf } from './bottlenecks.ts';
import { domainWarnings } from './domain-warnings.ts';
import { clockProblems, problemsOf } from './problems.ts';
import { builtTopology } from './topology-result.ts';
import { transactionResultsOf } from './transactions/transaction-results.ts';
import { verdictTables } from './verdict-tables.ts';

export function assessDesign(design: Design, demand: Demand, evidence: Evidence, seed: number): DesignResult {
  const { requirements, floorplan, network } = design;
  const cost = designCost(design, demand, evidence.additions);
  const {
    result: interconnect,
    problems = [],
    warnings = [],
  } = interconnectOf(design.settings).report(design, demand, evidence.additions);
  const deadlock = verdictOnCycle(findDesignCycle(design, demand));
  const clock = clockLimitOf(design);
  const unpowered = powerProblems(design, demand);
  const tables = verdictTables(design, demand, evidence);
  const links = portResults(design, demand, evidence);
  const { topology, paths } = builtTopology(design, demand, links);
  const interfaces = interfaceAreasOf(design, demand, evidence.reordering);
  const { results, causes } = transactionResultsOf(design, demand, evidence, interfaces);
  const explained = new Set(causes.flatMap(({ flows }) => flows));
  const plan = plannedPairsOf(design);
  const fallback = plan ? fallbackOf(design.settings.routing, plan) : evidence.fallback;
  const built = new Set(network.ports.map(lastingKey));
  const idleLocks = design.settings.lockedPorts?.filter((lock) => !built.has(lastingKey(lock))) ?? [];
  return {
    verified:
      deadlock.deadlockFree && clock.isMet && unpowered.length + causes.length === 0 && meetsEveryLimit(evidence),
    seed,
    mesh: floorplan.mesh,
    placement: Object.fromEntries(tilesByCore(floorplan)),
    modes: requirements.modes,
    areaMm2: cost.areaMm2,
    interfaceAreaMm2: sumOfAreasMm2(interfaces),
    ...(featuresWithoutRtl(design).length === 0 && { rtlAreaMm2: rtlAreaMm2(design, interfaces) }),
    lowerBoundAreaMm2: lowerBoundAreaMm2(design),
    ...(network.ports.length > 0 && {
      sizingBoundAreaMm2: sizingBoundAreaMm2(design, demand),
      // Links between cores that abut set no limit, and JSON has no infinity.
      ...(Number.isFinite(clock.maxClockMHz) && { maxClockMHz: clock.maxClockMHz }),
    }),
    wireAreaMm2: cost.wireAreaMm2,
    powerMw: cost.powerMw,
    cost,
    baseline: baselineOf(design),
    ...deadlock,
    keepsOrder: keepsOrder(design.settings, network.routes),
    ...(evidence.reordering && { reordering: evidence.reordering }),
    ...(fallback && { fallback }),
    ...(interconnect && { interconnect }),
    topology,
    ...(requirements.domains && { domains: requirements.domains }),
    links: links.flatMap((link, at) =>
      joinsSwitches(link) ? [{ ...link, lengthMm: topology.links[at].lengthMm }] : [],
    ),
    corePorts: links.filter((link) => !joinsSwitches(link)),
    flows: tables.flows.map((flow, at) => ({ ...flow, path: paths[at] })),
    chains: tables.chains,
    ...results,
    bottlenecks: demand.modes.flatMap((traffic) => bottleneckOf(design, demand, traffic) ?? []),
    replacedLimits: demand.limits.replaced.map(({ flow, latencyNs, chain }) => ({
      ...requirements.flows[flow],
      latencyNs,
      chain: chain.path,
    })),
    problems: problemsOf(design, demand, evidence, tables, deadlock.cycle, explained, [
      ...causes.map(({ kind, message }) => ({ kind, message })),
      ...unpowered,
      ...problems,
      ...clockProblems(clock, design),
    ]),
    diagnoses: diagnose(design, demand, evidence, explained),
    warnings: [
      ...demand.limits.idleChains.map(
        (chain) => `The ${describeChain(chain)} is not checked: there is no mode in which all its legs have traffic.`,
      ),
      ...multicastWarnings(requirements.flows),
      ...domainWarnings(design),
      ...fallbackWarnings({ fallback }),
      ...warnings,
      ...slowInterfaces(design).map(
        (link) =>
          `The interface of ${describeEnd(link.from)} shares ${link.lanes} lanes among ${link.groups.length} groups of VCs, and its ` +
          'Verilog is likely to miss the clock. Check its timing, or widen the flit (--flit-bits).',
      ),
      ...idleLocks.map((lock) => `The locked port ${describeLink(lock)} is not built, since no route uses it.`),
    ],
    notes: requirements.notes,
  };
}

function costOf(draft: Draft & CostInput): Cost {
  return designCost(draft, demandOf(draft));
}

function baselineOf(design: Design): DesignResult['baseline'] {
  const layout = baselineLayout(design);
  const networks = new UniformNetworks(layout);
  const full = costOf({ ...layout, network: networks.full(design.baseline), hasEveryPath: true });
  const trimmed = costOf({ ...layout, network: networks.trimmed(design.baseline) });
  return {
    ...design.baseline,
    fullAreaMm2: full.areaMm2,
    trimmedAreaMm2: trimmed.areaMm2,
    fullPowerMw: full.powerMw,
    trimmedPowerMw: trimmed.powerMw,
  };
}

function portResults(design: Design, demand: Demand, evidence: Evidence): PortResult[] {
  const { network, settings } = design;
  const reasons = portReasons(design, demand, evidence);
  return network.ports.map((link, index) => {
    const { from, to, lanes, groups } = link;
    const capacity = capacityFlitsPerCycle(link);
    return {
      from,
      to,
      lanes,
      widthBits: lanes * settings.flitBits,
      capacityMBps: flitRateToMBps(capacity, settings),
      vcs: Math.max(...groups.map(({ vcs }) => vcs)),
      bufferFlits: Math.max(...groups.map(({ bufferFlits }) => bufferFlits)),
      groups,
      loads: demand.modes.map(({ mode, loads }) => ({ mode, utilisation: loads[index] / capacity })),
      reasons: reasons[index],
    };
  });
}
