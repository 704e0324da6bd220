import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Where the user last chose a file. From version 43 on, Electron opens a dialog in Downloads unless it is told a folder. */
export class LastFolder {
  readonly #record: string;
  readonly #fallback: string;

  /** `record` is the file that keeps the folder between runs. */
  constructor(record: string, fallback: string) {
    this.#record = record;
    this.#fallback = fallback;
  }

  /** The folder, or a file's name in it. An absolute path stays as it is. */
  pathOf(name = ''): string {
    let folder = '';
    try {
      folder = readFileSync(this.#record, 'utf8');
    } catch {
      // Nothing has been chosen yet.
    }
    return resolve(existsSync(folder) ? folder : this.#fallback, name);
  }

  remember(folder: string): void {
    try {
      writeFileSync(this.#record, folder);
    } catch (error) {
      // A full disk must not keep a file from being opened.
      console.warn(`The last folder was not saved: ${String(error)}`);
    }
  }
}
