import type { SavedWork } from '../../core/model/work.ts';
import { request } from './bridge.ts';

const PAUSE_MS = 400;

/** Saves work in progress once the user pauses. */
export class WorkKeeper {
  readonly #path: string;
  #pending: SavedWork | undefined;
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
          this.#timer = window.setTimeout(() => void this.flush().catch(onError), PAUSE_MS);
        }
        isFirst = false;
      });
    });
  }

  async flush(): Promise<void> {
    const work = this.#pending;
    this.#pending = undefined;
    if (work) await request('saveWork', { path: this.#path, json: JSON.stringify(work) });
  }

  stop(): void {
    this.#stop?.();
    window.clearTimeout(this.#timer);
  }
}
