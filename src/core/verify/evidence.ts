import { interconnectOf } from '../interconnect/registry.ts';
import { deriveSeed } from '../math/random.ts';
import { Cancellation } from '../model/cancellation.ts';
import type { Draft } from '../model/draft.ts';
import type { Fallback } from '../model/fallback.ts';
import { capacityFlitsPerCycle } from '../model/network.ts';
import type { Reordering } from '../model/simulation-result.ts';
import { busiestFirst, workPerCycle, type Demand } from '../protocol/demand.ts';
import { maxLimitsOf } from '../protocol/limits.ts';
import { withBounds } from './bounded.ts';
import { rateOf } from './delivered.ts';
import type { Observation } from './observation.ts';
import { planTrial } from './plan-trial.ts';
import type { RunBudget } from './run-budget.ts';
import { hasCertainlyFailed, havePassed, type Trial, type TrialResult } from './trial.ts';

/** Runs a trial, perhaps on another thread. */
export type RunTrial = (trial: Trial, seed: number, cancellation?: Cancellation) => Promise<TrialResult>;

export type { Observation };

/** What simulation showed of a design, in every mode. */
export interface Evidence {
  /** In the order of the requirements' flows. */
  flows: Observation[];
  /** In the order of the limits' chains. */
  chains: Observation[];
  stalls: { mode: string; channels: string[] }[];
  /** The worst of the modes, like the next. */
  reordering?: Reordering;
  fallback?: Fallback;
  /** By mode, of an addition to the mesh. */
  additions?: Map<string, TrialResult['additions']>;
  /** By mode, where flows are transactions. Its streams are the mode's flows. */
  usage?: Map<string, NonNullable<TrialResult['usage']>>;
  /** Flits moved over links in the measured windows. */
  work: number;
  /** Otherwise a run stopped at a failure. Its other flows are then undecided, and later modes are left out. */
  isComplete: boolean;
}

export async function gatherEvidence(
  draft: Draft,
  demand: Demand,
  runBudget: RunBudget,
  seed: number,
  run: RunTrial,
): Promise<Evidence> {
  const evidence: Evidence = { flows: [], chains: [], stalls: [], work: 0, isComplete: true };
  // The busiest mode starts first, so that the others fill the remaining cores meanwhile.
  const modes = busiestFirst(demand);
  const trials = modes.map((traffic) => planTrial(draft, demand, traffic, runBudget));
  const results = await untilFailure((cancellation) =>
    trials.map((trial, at) => run(trial, deriveSeed(seed, modes[at].mode), cancellation)),
  );

  const shares = demand.transfers.map(() => 1);
  results.forEach(({ statistics: findings, stall, cycles, reordering, fallback, additions, usage, failures }, at) => {
    const { mode, flows, loads } = modes[at];
    if (failures.length > 0) evidence.isComplete = false;
    if (additions) (evidence.additions ??= new Map()).set(mode, additions);
    if (usage) (evidence.usage ??= new Map()).set(mode, usage);
    const own = flows.map((flow) => demand.transfers[flow]);
    const isMediumFull = interconnectOf(draft.settings)
      .sharedLoads(
        draft,
        own,
      )(own)
      .some((load) => load >= 1);
    evidence.reordering = worseOf(evidence.reordering, reordering);
    if (fallback && fallback.share > (evidence.fallback?.share ?? 0)) evidence.fallback = fallback;
    evidence.work += cycles * workPerCycle(modes[at]);
    const isOverloaded = (stream: number): boolean =>
      demand.transfers[flows[stream]].paths.some(({ links }) =>
        links.length === 0
          ? isMediumFull
          : links.some((link) => loads[link] >= capacityFlitsPerCycle(draft.network.ports[link])),
      );
    const observations = trials[at].targets.map(({ legs, limitCycles }, target): Observation => {
      const finding = findings[target];
      // A flow may get its share of a full link, but then at another's cost, and no flow through it is safe.
      const backlog =
        finding.backlog === 'steady' && (target < flows.length ? [target] : legs.flat()).some(isOverloaded)
          ? 'unsettled'
          : finding.backlog;
      return { ...finding, backlog, limitCycles, ...(failures.includes(target) && { endedRun: true }) };
    });
    flows.forEach((flow, stream) => (evidence.flows[flow] = observations[stream]));
    trials[at].scenario.streams.forEach((probed, stream) => {
      const { stripe, perCycle } = own[stream];
      if (stripe) shares[flows[stream]] = rateOf(probed) / perCycle;
    });
    let next = flows.length;
    demand.limits.chains.forEach((held, chain) => {
      if (held.mode === mode) evidence.chains[chain] = observations[next++];
    });
    if (stall) evidence.stalls.push({ mode, channels: stall });
  });
  // A rough run is never shown, so it needs bounds only for limits.
  const isMoot = runBudget.isRough && maxLimitsOf(demand.limits, draft.settings).length === 0;
  return isMoot ? evidence : withBounds(evidence, draft, demand, shares);
}

/** In order, so that what is left out does not depend on which run happens to end first. */
async function untilFailure(start: (cancellation: Cancellation) => Promise<TrialResult>[]): Promise<TrialResult[]> {
  const cancellation = new Cancellation();
  const runs = start(cancellation);
  for (const run of runs) run.catch(() => undefined);
  const results: TrialResult[] = [];
  for (const run of runs) {
    const result = await run;
    results.push(result);
    if (result.failures.length > 0) break;
  }
  cancellation.cancel();
  return results;
}

function worseOf(a: Reordering | undefined, b: Reordering | undefined): Reordering | undefined {
  return a && b ? { share: Math.max(a.share, b.share), bufferFlits: Math.max(a.bufferFlits, b.bufferFlits) } : (a ?? b);
}

export function observationsIn({ flows, chains }: Evidence): Observation[] {
  // Evidence of only some modes has gaps, which this closes.
  return [flows, chains].flat();
}

/** With room to spare, so that another seed will agree. */
export function passesClearly(evidence: Evidence, leastMargin?: number): boolean {
  return evidence.isComplete && havePassed(observationsIn(evidence), leastMargin);
}

export function failsClearly(evidence: Evidence): boolean {
  return observationsIn(evidence).some((seen) => hasCertainlyFailed(seen, seen.limitCycles));
}
