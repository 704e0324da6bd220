import type { TaskContext } from '../model/task-context.ts';
import { runSynthetic } from '../simulate/synthetic/run-synthetic.ts';
import { runWorkload } from './cmp/run-workload.ts';
import { runFlowModel } from './papers/flow-model.ts';
import { leastCapacityGbps } from './papers/least-capacity.ts';
import { runMixedLevels } from './papers/mixed-levels.ts';
import { runQnoc } from './papers/qnoc-network.ts';
import { throughputLimits } from './rank/limits.ts';
import { runCloseUp, runPoint } from './rank/trials.ts';

export const LAB_TASKS = {
  synthetic: runSynthetic,
  limits: throughputLimits,
  point: runPoint,
  closeUp: runCloseUp,
  workload: runWorkload,
  qnoc: runQnoc,
  leastCapacity: leastCapacityGbps,
  mixedLevels: runMixedLevels,
  flowModel: runFlowModel,
};
export type LabContext = TaskContext<typeof LAB_TASKS>;
