// Saturation as most routing papers define it: the rate at which the latency of an empty network has tripled.

import { experimentSchema, type ExperimentInput } from '../../model/experiment.ts';
import { DEFAULT_SERVICE_LEVEL } from '../../model/requirements.ts';
import { sendersIn } from '../../simulate/patterns/nodes.ts';
import { uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';
import { idealOf, type Ideal } from '../sweep/ideal.ts';
import type { Point, Rig, Setup } from './study.ts';

export const KNEE_FACTOR = 3;
/** About as many runs find one knee. */
export const KNEE_TASKS = 11;

/** What one method or assumption changes of a set-up. */
export type Variant = Partial<Setup>;

export interface Knee {
  rate: number;
  points: Point[];
}

export function idealFor(setup: ExperimentInput, seed: number): Ideal {
  const experiment = experimentSchema.parse(setup);
  return idealOf(experiment, uniformFabric(experiment, [DEFAULT_SERVICE_LEVEL]), sendersIn(experiment, seed));
}

/** `kneeCycles` holds methods whose empty networks differ to one latency. A known `topRate` spares runs in overload. */
export function kneeOf(rig: Rig, setup: Setup, given: { kneeCycles?: number; topRate?: number } = {}): Promise<Knee> {
  const ideal = idealFor(setup, rig.seed);
  const { kneeCycles = KNEE_FACTOR * ideal.zeroLoadLatencyCycles, topRate = Infinity } = given;
  return rig.saturation(setup, kneeCycles, Math.min(topRate, ideal.channelLoadBound));
}

export function curvesOf(knees: Record<string, Knee>): Record<string, Point[]> {
  return Object.fromEntries(Object.entries(knees).map(([name, { points }]) => [name, points]));
}
