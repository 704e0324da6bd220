// The shared folder of one run. It holds all that the nodes need, and all that collecting needs:
//
//   order.json  task.sh  runner/  submission.json  results/N.json  progress/N.json  logs/N.log
//
// N is the number of the array task, from 1.

import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { DIVISIBLE_JOBS } from '../core/jobs/divisible-jobs.ts';
import { InputError, parseInput } from '../core/model/input-error.ts';
import { progressSchema } from '../core/model/progress.ts';
import { seedSchema } from '../core/model/settings.ts';
import { causeOf } from '../tools/system-errors.ts';
import { submissionSchema, type Submission } from './slurm.ts';

const orderSchema = z.object({ job: z.enum(DIVISIBLE_JOBS), input: z.unknown(), seed: seedSchema });
export type Order = z.infer<typeof orderSchema>;

const resultSchema = z.union([z.object({ problems: z.array(z.string()) }), z.object({ output: z.looseObject({}) })]);
const taskProgressSchema = z.object({
  fraction: z.number().min(0).max(1),
  curvePoints: z.array(progressSchema.shape.curvePoint.unwrap()),
});
export type TaskProgress = z.infer<typeof taskProgressSchema>;

const LOG_LINES = 3;
/** The first argument is the Node that submitted the array, which the nodes often see too. */
const TASK_SCRIPT = `#!/bin/sh
node=\${MESHWRIGHT_NODE:-$(command -v "$1" || echo node)}
if ! command -v "$node" >/dev/null; then
  echo "$(hostname) has no $node. Put Node 20.18 or later on its path, or name it in MESHWRIGHT_NODE."
  exit 127
fi
exec "$node" runner/run-task.js
`;

/** Named after the order and the program, so that the same order finds its earlier results, and no other's. */
export function prepareRunFolder(shared: string, order: Order, runnerFolder: string): RunFolder {
  const files = new Map<string, string | Buffer>([
    ['order.json', JSON.stringify(order)],
    ['task.sh', TASK_SCRIPT],
    ['runner/package.json', '{ "type": "module" }'],
  ]);
  for (const name of readdirSync(runnerFolder).sort())
    files.set(`runner/${name}`, readFileSync(join(runnerFolder, name)));
  const hash = createHash('sha256').update(homedir());
  for (const content of files.values()) hash.update(content);
  const path = resolve(shared, `${order.job}-${hash.digest('hex').slice(0, 12)}`);
  const draft = `${path}.${randomUUID()}.part`;
  try {
    for (const name of ['runner', 'results', 'progress', 'logs']) mkdirSync(join(draft, name), { recursive: true });
    if (!existsSync(path)) {
      for (const [name, content] of files) writeFileSync(join(draft, name), content);
      renameSync(draft, path);
    } else if (statSync(path).uid !== statSync(draft).uid) {
      // Its program would run under our name.
      throw new Error(`${path} belongs to another user`);
    }
  } catch (error) {
    throw new InputError(`${shared}: the shared folder cannot be used (${causeOf(error)}).`);
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
  return new RunFolder(path);
}

export class RunFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  readOrder(): Order {
    const path = join(this.path, 'order.json');
    if (!existsSync(path)) throw new InputError(`${this.path}: the folder of this run is gone, or is not mounted.`);
    return parseInput(orderSchema, this.#read('order.json'), path);
  }

  readSubmission(): Submission | undefined {
    return submissionSchema.safeParse(this.#read('submission.json')).data;
  }

  writeSubmission(submission: Submission): void {
    this.#write('submission.json', submission);
  }

  finishedTasks(): Set<number> {
    const names = this.#onDisk(() => readdirSync(join(this.path, 'results')));
    return new Set(names.flatMap((name) => (/^\d+\.json$/.test(name) ? [Number.parseInt(name)] : [])));
  }

  /** NFS answers from a listing of up to a minute ago, until this machine has changed the folder itself. */
  refreshListing(): void {
    this.#write('results/.seen', null);
  }

  /** The task's output or its refusal. Undefined if it has no result that can be read. */
  readOutcome(task: number): object | undefined {
    const result = resultSchema.safeParse(this.#read(`results/${task}.json`)).data;
    return result && ('problems' in result ? new InputError(result.problems) : result.output);
  }

  writeResult(task: number, result: { output: unknown } | { problems: string[] }): void {
    this.#write(`results/${task}.json`, result);
  }

  /** Makes way for another attempt. */
  clear(task: number): void {
    for (const kind of ['results', 'progress'])
      this.#onDisk(() => rmSync(join(this.path, kind, `${task}.json`), { force: true }));
  }

  readProgress(task: number): TaskProgress | undefined {
    return taskProgressSchema.safeParse(this.#read(`progress/${task}.json`)).data;
  }

  writeProgress(task: number, progress: TaskProgress): void {
    this.#write(`progress/${task}.json`, progress);
  }

  /** The last lines, without those of a stack trace. Undefined if there is no log. */
  readLogEnd(task: number): string | undefined {
    const path = join(this.path, 'logs', `${task}.log`);
    if (!existsSync(path)) return undefined;
    const lines = this.#onDisk(() => readFileSync(path, 'utf8')).split('\n');
    return lines
      .filter((line) => !/^\s*($|at |\d+: 0x)/.test(line))
      .slice(-LOG_LINES)
      .join(' ');
  }

  #read(name: string): unknown {
    try {
      return JSON.parse(readFileSync(join(this.path, name), 'utf8'));
    } catch {
      return undefined;
    }
  }

  /** Under another name first, so that no reader sees half a file. */
  #write(name: string, document: unknown): void {
    const [path, draft] = [join(this.path, name), join(this.path, `${name}.${randomUUID()}.part`)];
    this.#onDisk(() => {
      writeFileSync(draft, JSON.stringify(document), { flush: true });
      renameSync(draft, path);
    });
  }

  #onDisk<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new InputError(`${this.path}: the folder of this run cannot be used (${causeOf(error)}).`);
    }
  }
}
