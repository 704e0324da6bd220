// The toolbox of this machine.

import { rmSync } from 'node:fs';
import { mkdtemp, readdir, readFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { InputError } from '../core/model/input-error.ts';
import { LIBERTY_FILE, type Folder, type Toolbox, type ToolName } from '../core/rtl/toolbox.ts';
import { copyLiberty } from './liberty-file.ts';
import { findProgram, startProgram, type RunningProgram } from './programs.ts';
import { causeOf } from './system-errors.ts';
import { writeFiles } from './write-folder.ts';

interface Tool {
  title: string;
  /** Each is also the name of its Debian package. */
  programs: string[];
  versionFlag: string;
  least: [major: number, minor: number];
}

const TOOLS: Record<ToolName, Tool> = {
  verilator: { title: 'Verilator', programs: ['verilator', 'make', 'g++'], versionFlag: '--version', least: [5, 2] },
  yosys: { title: 'Yosys', programs: ['yosys'], versionFlag: '-V', least: [0, 23] },
};
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface ToolboxPaths {
  /** The package's `resources`. */
  resources: string;
  /** The cell library that the user has named. */
  liberty?: string;
}

export function localToolbox({ resources, liberty }: ToolboxPaths): Toolbox {
  return {
    async library() {
      const folder = join(resources, 'rtl');
      const read = async (name: string): Promise<[string, string]> => [
        name,
        await readFile(join(folder, name), 'utf8'),
      ];
      return Object.fromEntries(await Promise.all((await readdir(folder)).map(read)));
    },
    async withTool(tool, work) {
      const version = await versionOf(tool);
      return inScratchFolder(async (folder, path) => {
        if (tool === 'yosys') {
          if (liberty === undefined) throw new InputError('Synthesis needs a Liberty file.');
          // Under a name of ours, so that the user's path never has to be quoted in a script.
          await copyLiberty(liberty, join(path, LIBERTY_FILE));
        }
        return work(folder, version);
      });
    },
  };
}

async function versionOf(name: ToolName): Promise<string> {
  const { title, programs, versionFlag, least } = TOOLS[name];
  const missing = programs.filter((program) => !findProgram(program));
  if (missing.length > 0) {
    throw new InputError(
      `This needs ${title}, and the path has no ${missing.join(', no ')}. On Debian or Ubuntu: apt install ${missing.join(' ')}`,
    );
  }
  const { output } = await startProgram(findProgram(name) ?? name, [versionFlag]).outcome;
  const found = new RegExp(`${title} ((\\d+)\\.(\\d+))`).exec(output);
  if (!found)
    throw new InputError(`${findProgram(name)} does not say that it is ${title}: ${output.trim().slice(0, 200)}`);
  if ((Number(found[2]) - least[0] || Number(found[3]) - least[1]) < 0) {
    const wanted = `${least[0]}.${String(least[1]).padStart(found[3].length, '0')}`;
    throw new InputError(`This needs ${title} ${wanted} or later, and the path has ${found[1]}.`);
  }
  return found[0];
}

/** However the work ends, even by Ctrl+C or Cancel, no program and no file outlasts it. */
async function inScratchFolder<Result>(work: (folder: Folder, path: string) => Promise<Result>): Promise<Result> {
  const path = await mkdtemp(join(tmpdir(), 'meshwright-rtl-'));
  const limit = pLimit(availableParallelism());
  const running = new Set<RunningProgram>();
  let isOver = false;
  const clear = (): void => {
    isOver = true;
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    for (const program of running) program.kill();
    try {
      rmSync(path, { recursive: true, force: true, maxRetries: 5 });
    } catch (error) {
      // Windows removes no file that is open, as in a virus scanner. That must not cost the result.
      console.warn(`${path} could not be removed (${causeOf(error)}).`);
    }
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    clear();
    // Windows raises SIGHUP when the console closes, but cannot send it.
    process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  const unlessOver = <Value>(act: () => Promise<Value>): Promise<Value> =>
    isOver ? Promise.reject(new Error('The work is over.')) : act();
  const folder: Folder = {
    write: (files) => unlessOver(() => Promise.resolve(void writeFiles(path, files))),
    read: (name) => readFile(join(path, name), 'utf8').catch(() => ''),
    run: (name, args) =>
      limit(() =>
        unlessOver(async () => {
          const program = startProgram(name.startsWith('./') ? join(path, name) : (findProgram(name) ?? name), args, {
            cwd: path,
          });
          running.add(program);
          return program.outcome.finally(() => running.delete(program));
        }),
      ),
  };
  try {
    return await work(folder, path);
  } finally {
    clear();
  }
}
