import { dialog, type BrowserWindow } from 'electron';
import type { SendEvent } from './ipc.ts';

/** A page that hangs must not keep its window open. */
const PATIENCE_MS = 5000;

/** Has the page save its last edits before their project is left. */
export class PendingEdits {
  readonly #send: SendEvent;
  readonly #waiting: ((problems: string[]) => void)[] = [];

  constructor(send: SendEvent) {
    this.#send = send;
  }

  /** Gives what kept the edits from being saved. */
  flush(): Promise<string[]> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      setTimeout(resolve, PATIENCE_MS, []).unref();
      this.#send({ kind: 'flush' });
    });
  }

  flushed(problems: string[]): void {
    for (const resolve of this.#waiting.splice(0)) resolve(problems);
  }

  flushBeforeClosing(window: BrowserWindow): void {
    // Windows logs off and shuts down without closing any window.
    window.on('query-session-end', () => void this.flush());
    window.on('close', (event) => {
      event.preventDefault();
      void this.#close(window);
    });
  }

  async #close(window: BrowserWindow): Promise<void> {
    const problems = await this.flush();
    if (problems.length > 0) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: 'The last edits could not be saved',
        detail: problems.join('\n'),
        buttons: ['Keep Open', 'Close Anyway'],
        cancelId: 0,
      });
      if (response === 0) return;
    }
    if (!window.isDestroyed()) window.destroy();
  }
}
