import type { SavedWork } from '../../core/model/work.ts';
import { request } from './bridge.ts';

const PAUSE_MS = 400;
const LONGEST_WAIT_MS = 2000;

/** Saves work in progress once the user pauses, or has not for a while. */
export class WorkKeeper {
  readonly #path: string;
  #pending: SavedWork | undefined;
  #dueAtMs: number | undefined;
  #timer: number | undefined;
  #stop: (() => void) | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** From now on, whatever `read` depends on is saved when it changes. */
  watch(read: () => SavedWork | undefined, onError: (error: unknown) => void): void {
    let isFirst = true;
    this.#stop = $effect.root(() => {
      $effect(() => {
        const work = read();
        if (!isFirst && work) {
          this.#pending = work;
          window.clearTimeout(this.#timer);
          this.#dueAtMs ??= performance.now() + LONGEST_WAIT_MS;
          const waitMs = Math.min(PAUSE_MS, this.#dueAtMs - performance.now());
          this.#timer = window.setTimeout(() => void this.flush().catch(onError), waitMs);
        }
        isFirst = false;
      });
    });
  }

  async flush(): Promise<void> {
    const work = this.#pending;
    this.#dueAtMs = undefined;
    if (work) await request('saveWork', { path: this.#path, json: JSON.stringify(work) });
    // What could not be saved stays pending, so that closing the window asks first.
    if (this.#pending === work) this.#pending = undefined;
  }

  stop(): void {
    this.#stop?.();
    window.clearTimeout(this.#timer);
  }
}
