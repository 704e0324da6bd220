import { SingleBar } from 'cli-progress';
import type { JobInput, JobName, JobOutput } from '../core/jobs/registry.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import { runJob } from '../threads/run-job.ts';
import { localToolbox } from '../tools/local-toolbox.ts';
import { RESOURCE_FOLDER, WORKER_PATH } from '../tools/installation.ts';

const BAR_STEPS = 1000;

interface Display {
  progress: ReportProgress;
  stop(): void;
}

export function runWithProgress<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  seed: number,
  { liberty }: { liberty?: string } = {},
): Promise<JobOutput<Name>> {
  const tools = localToolbox({ resources: RESOURCE_FOLDER, liberty });
  return showingProgress((progress) => runJob(name, input, seed, { progress, workerPath: WORKER_PATH, tools }));
}

export async function showingProgress<Result>(work: (progress: ReportProgress) => Promise<Result>): Promise<Result> {
  const display = process.stderr.isTTY ? progressBar() : stageLog();
  try {
    return await work(display.progress);
  } finally {
    display.stop();
  }
}

function progressBar(): Display {
  // With `linewrap` the bar leaves the terminal's modes alone, so that an interrupt has nothing to restore.
  const bar = new SingleBar({
    format: '{bar} {percentage}% {stage}',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 30,
    clearOnComplete: true,
    linewrap: true,
    stream: process.stderr,
  });
  return {
    progress({ stage, fraction }) {
      if (!bar.isActive) bar.start(BAR_STEPS, 0, { stage });
      bar.update(Math.round(fraction * BAR_STEPS), { stage });
    },
    stop: () => bar.stop(),
  };
}

/** For a log file: one line for each stage. */
function stageLog(): Display {
  const seen = new Set<string>();
  return {
    progress({ stage, fraction }) {
      if (!seen.has(stage) && fraction < 1) process.stderr.write(`${stage}…\n`);
      seen.add(stage);
    },
    stop: () => undefined,
  };
}
