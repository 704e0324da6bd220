// Timing as an extra of synthesis: without OpenSTA, or with a library that it cannot time, the areas still come.

import { isInputError } from '../model/input-error.ts';
import { criticalPathOf, findOpenSta, timeInverter, type CriticalPath, type Inverter } from './opensta.ts';
import type { Folder } from './toolbox.ts';
import type { Flaws } from './yosys.ts';

export class Timer {
  /** Absent if nothing can be timed. */
  setup?: { tool: string; inverter: Inverter };
  /** Only the first failure, since the others mostly have its cause. */
  readonly warnings: string[] = [];
  private readonly folder: Folder;

  private constructor(folder: Folder) {
    this.folder = folder;
  }

  static async start(folder: Folder): Promise<Timer> {
    const timer = new Timer(folder);
    const tool = await findOpenSta(folder);
    if (tool === undefined) return timer;
    const inverter = await timer.orWarning(timeInverter(folder));
    if (inverter) timer.setup = { tool, inverter };
    return timer;
  }

  /** Nothing for logic that is not synchronous. */
  async criticalPath(stem: string, top: string, { latches, loops }: Flaws): Promise<CriticalPath | undefined> {
    if (!this.setup || latches + loops > 0) return undefined;
    return this.orWarning(criticalPathOf(this.folder, stem, top, this.setup.inverter));
  }

  private async orWarning<Value>(work: Promise<Value>): Promise<Value | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (this.warnings.length === 0) this.warnings.push(`Not every part was timed. ${error.message}`);
      return undefined;
    }
  }
}
