import { expect, test } from 'vitest';
import type { JobName } from '../core/jobs/registry.ts';
import { JobQueue } from './job-queue.ts';

function queueOf(cores: number, ...jobs: JobName[]) {
  const queue = new JobQueue(cores);
  const started: number[] = [];
  return { started, end: jobs.map((job, at) => queue.add(job, () => started.push(at))) };
}

test('jobs that use every core run one at a time, in order, and a cancelled one never starts', () => {
  const { started, end } = queueOf(4, 'design', 'verify', 'sweep', 'explore');
  end[1]();
  expect(started).toEqual([0]);
  end[0]();
  expect(started).toEqual([0, 2]);
});

test('simulations share the cores, and do not overtake a waiting design', () => {
  const { started, end } = queueOf(2, 'simulate', 'simulate', 'design', 'simulate');
  end[0]();
  expect(started).toEqual([0, 1]);
  end[1]();
  expect(started).toEqual([0, 1, 2]);
  end[2]();
  expect(started).toEqual([0, 1, 2, 3]);
});

test('reading files never waits', () => {
  expect(queueOf(2, 'design', 'design', 'import', 'survey').started).toEqual([0, 2, 3]);
});
