import { InputError } from '../model/input-error.ts';
import { describeCycle, type Channel } from './dependency-graph.ts';

const OPENING = 'A deadlock is possible';

/** Why a simulation is refused. */
export function deadlockRisk(cause: string, cycle: Channel[]): InputError {
  return new InputError([
    `${OPENING}: ${cause}. Add --force to simulate it anyway.`,
    describeCycle(cycle.map(({ text }) => text)),
  ]);
}

/** An error keeps only its words when it crosses threads. */
export function isDeadlockRisk({ message }: Error): boolean {
  return message.startsWith(OPENING);
}
