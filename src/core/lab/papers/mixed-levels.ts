// Synthetic traffic in which each service level has its own length of packet.

import type { Experiment } from '../../model/experiment.ts';
import type { ServiceLevel } from '../../model/requirements.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { sendersIn } from '../../simulate/patterns/nodes.ts';
import { runScenario } from '../../simulate/run-scenario.ts';
import { patternStreams } from '../../simulate/synthetic/pattern-streams.ts';
import { fabricEnergies, uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';
import { refuseDeadlock } from '../refuse-deadlock.ts';

export interface LevelLoad {
  level: ServiceLevel;
  packetFlits: number;
  /** Flits per node per cycle. */
  rate: number;
}

export function runMixedLevels(
  { experiment, loads }: { experiment: Experiment; loads: LevelLoad[] },
  seed: number,
): SimulationResult {
  refuseDeadlock(experiment);
  const senders = sendersIn(experiment, seed);
  const streams = loads.flatMap(({ level, packetFlits, rate }) =>
    patternStreams({ ...experiment, packetFlits, serviceLevels: [{ level, weight: 1 }] }, senders, rate),
  );
  const fabric = uniformFabric(
    experiment,
    loads.map(({ level }) => level),
  );
  return runScenario({ fabric, streams }, experiment, seed, { energies: fabricEnergies(fabric, experiment) });
}
