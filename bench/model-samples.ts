// Seeded designs of every kind with their simulated latencies, to fit the delay model on and to judge it by.

import { DelayModel } from '../src/core/analyse/delay-model.ts';
import { DEFAULT_TECHNOLOGY } from '../src/core/cost/default-technology.ts';
import { createRandom } from '../src/core/math/random.ts';
import { withLinks, type Draft } from '../src/core/model/draft.ts';
import { capacityFlitsPerCycle } from '../src/core/model/network.ts';
import { settingsSchema, type Settings } from '../src/core/model/settings.ts';
import { place } from '../src/core/place/place.ts';
import { demandOf, type Demand } from '../src/core/protocol/demand.ts';
import { transfersOf } from '../src/core/protocol/transfers.ts';
import { planRoutes } from '../src/core/route/mesh/plan-routes.ts';
import { greatestOf, groupLoads } from '../src/core/size/bounds.ts';
import { descend } from '../src/core/size/descend.ts';
import { goalsOf } from '../src/core/size/goals.ts';
import { UniformNetworks } from '../src/core/size/uniform-network.ts';
import { planTrial } from '../src/core/verify/plan-trial.ts';
import { SCREENING } from '../src/core/verify/run-budget.ts';
import { runTrial } from '../src/core/verify/trial.ts';
import { randomSoc } from './random-soc.ts';

export const MOST_UTILISATION = 0.7;

export interface Sample {
  kind: 'uniform' | 'sized';
  draft: Draft;
  /** By flow. Null where its backlog is not steady or its packets are too few. */
  simulatedCycles: (number | null)[];
  /** The flows whose backlog grows. */
  saturated: number[];
}

/** Undefined if some port is more than 70% full. */
export function sampleDesign(seed: number, packetOrder?: Settings['packetOrder'], leastWork = 4e6): Sample | undefined {
  const random = createRandom(seed);
  const pick = <Value>(...values: Value[]): Value => values[random.below(values.length)];
  const cores = pick(8, 12, 16, 24);
  const most = pick(400, 1000, 1000, 3000, 8000);
  const shape = { cores, flows: Math.round(cores * pick(1.3, 2, 3)), readShare: pick(0, 0, 0.5), reach: pick(1, 2, 3) };
  const limits = { limitShare: pick(0.4, 1), latencyNs: pick<[number, number]>([100, 300], [150, 600], [200, 200]) };
  const requirements = randomSoc({ ...shape, ...limits, bandwidthMBps: [most / 30, most] }, seed);
  const settings = settingsSchema.parse({ burstBytes: pick(64, 64, 64, 64, 16, 32, 128), effort: 0.03, packetOrder });
  const brief = { requirements, settings, technology: DEFAULT_TECHNOLOGY };
  const { floorplan } = place({ ...brief, objective: 'hops' }, seed);
  const layout = {
    ...brief,
    floorplan,
    network: { routes: planRoutes(transfersOf(requirements, settings), floorplan, settings) },
  };
  const networks = new UniformNetworks(layout);
  const [vcs, words, kind] = [
    pick(1, 1, 2, 4),
    pick(3, 4, 5, 5, 8, 16),
    pick<Sample['kind']>('uniform', 'sized', 'sized'),
  ];
  const uniform = (lanes: number): Draft => ({
    ...layout,
    network: networks.trimmed({ lanes, vcs, bufferFlits: lanes * words }),
  });
  const demand = demandOf(uniform(1));
  let draft = settings.laneChoices.map(uniform).find((one) => utilisationOf(one, demand) <= MOST_UTILISATION);
  if (draft && kind === 'sized') {
    const { ports } = descend({ draft, goals: goalsOf(demand, settings), sweeps: 10, heat: 0.7 }, seed);
    draft = withLinks(draft, ports);
  }
  if (!draft || (kind === 'uniform' && utilisationOf(draft, demand) > MOST_UTILISATION)) return undefined;
  const { statistics: findings } = runTrial(
    planTrial(draft, demand, demand.modes[0], { ...SCREENING, leastWork }),
    seed,
  );
  const simulatedCycles = findings.map(({ backlog, isSampled, interval }) =>
    backlog === 'steady' && isSampled ? interval.value : null,
  );
  const saturated = findings.flatMap(({ backlog }, flow) => (backlog === 'growing' ? [flow] : []));
  return { kind, draft, simulatedCycles, saturated };
}

export function utilisationOf({ network }: Draft, { modes }: Demand): number {
  return Math.max(...network.ports.map((port, index) => modes[0].loads[index] / capacityFlitsPerCycle(port)));
}

/** Also counts what shallow buffers and few VCs take off a port: one word of buffer lets a link run a fifth of the time. */
export function fullnessOf(draft: Draft): number {
  const demand = demandOf(draft);
  return Math.max(...groupLoads(draft.network.ports, demand, demand.modes[0], draft.settings).flat().map(greatestOf));
}

/** As the model sees it, stalls included. */
export function greatestLoadOf(draft: Draft): number {
  const model = new DelayModel(draft, demandOf(draft));
  return Math.max(...draft.requirements.flows.map((_, flow) => model.estimate(flow).load));
}

/** Estimate over simulation, less one, for each flow that has both. */
export function errorsOf({ draft, simulatedCycles }: Sample, model = new DelayModel(draft, demandOf(draft))): number[] {
  return simulatedCycles.flatMap((cycles, flow) => {
    const { zeroLoad, queueing } = model.estimate(flow);
    return cycles === null ? [] : [(zeroLoad + queueing) / cycles - 1];
  });
}
