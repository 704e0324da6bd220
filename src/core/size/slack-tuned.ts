// The tuned allocation of Walter, Cidon, Kolodny and Beraha, "The Design of a Latency Constrained, Power Optimized NoC
// for a 4G SoC", section 4.3: scale the uniform network down by each port's slack, bin it, and verify it.

import { AreaModel } from '../cost/area-model.ts';
import type { Demand, Draft } from '../model/draft.ts';
import { capacityFlitsPerCycle } from '../model/network.ts';
import { timedPaths } from '../model/paths.ts';
import { deriveSeed } from '../model/random.ts';
import { failsClearly, gatherEvidence, observationsIn, passesClearly } from '../verify/evidence.ts';
import type { Evidence, Observation } from '../verify/evidence.ts';
import { PROOF, SCREENING } from '../verify/rigour.ts';
import { hasCertainlyFailed, hasCertainlyPassed } from '../verify/trial.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { binned } from './binning.ts';
import { greatestOf, groupLoads } from './bounds.ts';
import type { Tuned, Workshop } from './tune.ts';

/** How full a port may be scaled to run. The paper leaves this factor to the designer. */
export const UTILISATION = 0.7;
const MOST_ROUNDS = 12;
/** Far enough past a port's capacity to put it in the next bin. */
const PAST = 1 + 1e-6;

/** `uniform` is a verified uniform network and `evidence` its run. They are returned if nothing smaller passes. */
export async function slackTuned(
  uniform: Draft,
  evidence: Evidence,
  demand: Demand,
  seed: number,
  workshop: Workshop,
): Promise<Tuned> {
  const uniformUm2 = new AreaModel(uniform).totalUm2();
  const most = uniform.network.ports.map(capacityFlitsPerCycle);
  const wanted = scaledCapacities(uniform, evidence, demand);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const draft = binned(uniform, wanted);
    if (new AreaModel(draft).totalUm2() >= uniformUm2) break;
    workshop.report('Tuning by slack', 1 - 0.5 / round);
    let run = await gatherEvidence(draft, demand, SCREENING, deriveSeed(seed, 'slack screen'), workshop.runTrial);
    if (!failsClearly(run)) {
      run = await gatherEvidence(draft, demand, PROOF, deriveSeed(seed, 'slack proof', round), workshop.runTrial);
      if (passesClearly(run) && meetsEveryLimit(run)) return { draft, evidence: run };
    }
    // Some port always grows, so the same network is never given a second chance to be lucky.
    const capacities = draft.network.ports.map(capacityFlitsPerCycle);
    const scaled = [...most.keys()].filter((port) => capacities[port] < most[port]);
    if (scaled.length === 0) break;
    for (const port of portsToBlame(run, demand, scaled)) {
      wanted[port] = Math.min(most[port], Math.max(PAST * capacities[port], Math.sqrt(capacities[port] * most[port])));
    }
  }
  return { draft: uniform, evidence };
}

/**
 * In flits a cycle. A port loses the share of its capacity that its tightest flow or chain has to spare of its limit,
 * and a port with no such flow loses all it can. None is left fuller than `UTILISATION`, and none grows.
 */
export function scaledCapacities({ network, settings }: Draft, evidence: Evidence, demand: Demand): number[] {
  const shares = network.ports.map(() => 0);
  for (const traffic of demand.modes) {
    groupLoads(network.ports, demand, traffic, settings).forEach((groups, port) => {
      shares[port] = Math.max(shares[port], ...groups.map((load) => greatestOf(load) / UTILISATION));
    });
  }
  const flows = flowsByObservation(demand);
  observationsIn(evidence).forEach(({ interval, limitCycles }, index) => {
    if (limitCycles === null) return;
    const ports = flows[index].flatMap((flow) => timedPaths(demand.transfers[flow]).flatMap((path) => path.ports));
    for (const port of ports) shares[port] = Math.max(shares[port], interval.upper / limitCycles);
  });
  return network.ports.map((port, index) => Math.min(1, shares[index]) * capacityFlitsPerCycle(port));
}

/**
 * Of the scaled ports: those on the routes of the flows that fell short. Failing that, the cause is back-pressure, so
 * those of the flows that share a port with them, and so on outwards.
 */
function portsToBlame(run: Evidence, demand: Demand, scaled: number[]): number[] {
  const hasFailed = failsClearly(run);
  const fellShort = (seen: Observation): boolean =>
    hasFailed ? hasCertainlyFailed(seen, seen.limitCycles) : !hasCertainlyPassed(seen, seen.limitCycles);
  const flows = flowsByObservation(demand);
  const routes = demand.transfers.map(({ paths }) => paths.flatMap(({ ports }) => ports));
  let reached = new Set(
    observationsIn(run).flatMap((seen, index) => (fellShort(seen) ? flows[index].flatMap((flow) => routes[flow]) : [])),
  );
  for (;;) {
    const blamed = scaled.filter((port) => reached.has(port));
    if (blamed.length > 0) return blamed;
    const wider = new Set(routes.filter((route) => route.some((port) => reached.has(port))).flat());
    if (wider.size === reached.size) return scaled;
    reached = wider;
  }
}

/** In the order of `observationsIn`. */
function flowsByObservation({ limits }: Demand): number[][] {
  return [...limits.flows.map((_, flow) => [flow]), ...limits.chains.map(({ legs }) => legs.flat())];
}
