// The simulations of a ranking. Each returns only what the ranking keeps, so that little has to cross threads.

import type { CloseUp } from '../../model/ranking.ts';
import type { SimulationResult, SweepPoint } from '../../model/simulation-result.ts';
import { sendersIn } from '../../simulate/patterns/nodes.ts';
import { runScenario } from '../../simulate/run-scenario.ts';
import { levelMix, patternStreams } from '../../simulate/synthetic/pattern-streams.ts';
import { fabricEnergies, uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';
import { pointOf } from '../sweep/point-of.ts';
import { linkFairness, loadVariation } from './load-balance.ts';
import { namedEnds, nodeName, type Workload } from './workload.ts';

/** The cap of one run, unless the user sets a length. */
const FLIT_HOPS = { point: 2e6, closeUp: 6e6 };

export interface Trial {
  workload: Workload;
  rate: number;
  /** Draws a pattern such as hot-flows. It stays while the run's seed varies, so that all runs have one limit. */
  patternSeed: number;
  ceilingCycles?: number;
}

export interface TrialPoint extends SweepPoint {
  /** Of the flits on offer. */
  carriedShare: number;
  isStalled: boolean;
}

function simulate(
  { workload, rate, patternSeed, ceilingCycles }: Trial,
  seed: number,
  detail: boolean,
): SimulationResult {
  const experiment = { ...workload.experiment, detail };
  const streams = patternStreams(experiment, sendersIn(experiment, patternSeed), rate);
  const levels = levelMix(experiment).map(({ level }) => level);
  const fabric = uniformFabric(experiment, levels);
  const mostFlitHops = detail ? FLIT_HOPS.closeUp : FLIT_HOPS.point;
  return runScenario({ fabric, streams }, experiment, seed, {
    energies: fabricEnergies(fabric, experiment),
    ceilingCycles,
    mostFlitHops,
  });
}

/** A run that has stalled counts as saturated. */
export function trialPointOf(rate: number, result: SimulationResult): TrialPoint {
  const isStalled = result.outcome === 'stalled';
  return {
    ...pointOf(rate, result),
    ...{ isStalled, ...(isStalled && { saturated: true, meanLatencyCycles: null }) },
    carriedShare: Math.min(1, result.acceptedRate / result.offeredRate),
  };
}

export function runPoint(trial: Trial, seed: number): TrialPoint {
  return trialPointOf(trial.rate, simulate(trial, seed, false));
}

export function runCloseUp(trial: Trial, seed: number): CloseUp {
  const result = simulate(trial, seed, true);
  const { outcome, meanLatencyCycles, reordering, links = [], flows = [] } = result;
  return {
    outcome,
    meanLatencyCycles,
    linkFairness: linkFairness(result),
    loadVariation: loadVariation(result),
    ...(reordering && { reordering }),
    channels: links.map(({ flitsPerCycle, utilisation, crossing, ...ends }) => ({
      ...namedEnds(ends, trial.workload),
      flitsPerCycle,
      utilisation,
      meanCycles: crossing?.meanCycles ?? null,
      p99Cycles: crossing?.p99Cycles ?? null,
    })),
    flows: flows.map(({ source, destination, serviceLevel, flitsPerCycle, saturated, latency }) => ({
      source: nodeName(source, trial.workload),
      destination: destination && nodeName(destination, trial.workload),
      serviceLevel,
      flitsPerCycle,
      saturated,
      meanCycles: latency?.meanCycles ?? null,
      p99Cycles: latency?.p99Cycles ?? null,
    })),
  };
}
