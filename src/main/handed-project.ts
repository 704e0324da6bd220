import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { hasProjectExtension } from './project-paths.ts';

/** A project that the system has asked the app to open. The page is told that there is one, and never names it. */
export class HandedProject {
  #path: string | undefined;
  onHanded: (() => void) | undefined;

  /** Must run before the app is ready, since macOS sends the file of a double click that early. */
  constructor() {
    const named = process.argv.slice(1).findLast((word) => !word.startsWith('-') && hasProjectExtension(word));
    if (named !== undefined) this.hand(named.startsWith('file://') ? fileURLToPath(named) : named);
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.hand(path);
    });
  }

  hand(path: string): void {
    this.#path = resolve(path);
    this.onHanded?.();
  }

  take(): string | undefined {
    const path = this.#path;
    this.#path = undefined;
    return path;
  }
}
