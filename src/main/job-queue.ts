import type { JobName } from '../core/jobs/registry.ts';

/** The cores that a job keeps busy. Any other job takes them all, and one that takes none never waits. */
const CORES_TAKEN: Partial<Record<JobName, number>> = {
  import: 0,
  survey: 0,
  calibrate: 0,
  simulate: 1,
  'export-rtl': 1,
};

interface Entry {
  cores: number;
  start: () => void;
  hasStarted: boolean;
}

/** Starts jobs in the order of their arrival, as cores come free. None overtakes, so none starves. */
export class JobQueue {
  readonly #entries = new Set<Entry>();
  readonly #cores: number;

  constructor(cores: number) {
    this.#cores = cores;
  }

  /** Calls `start` when it is the job's turn. Gives the function that takes it out, whether it has started or not. */
  add(job: JobName, start: () => void): () => void {
    const entry = { cores: CORES_TAKEN[job] ?? this.#cores, start, hasStarted: false };
    this.#entries.add(entry);
    this.#advance();
    return () => {
      this.#entries.delete(entry);
      this.#advance();
    };
  }

  #advance(): void {
    let claimed = 0;
    for (const entry of this.#entries) {
      claimed += entry.cores;
      if (entry.hasStarted || (entry.cores > 0 && claimed > this.#cores)) continue;
      entry.hasStarted = true;
      entry.start();
    }
  }
}
