// Other people's programs: found on the path, and run without a shell.

import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import which from 'which';
import type { ToolOutcome } from '../core/rtl/toolbox.ts';

const KEPT_CHARACTERS = 200_000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

export function searchOptions(platform: NodeJS.Platform, path = ''): { path: string; pathExt?: string } {
  // Node refuses to start a batch file without a shell.
  if (platform === 'win32') return { path, pathExt: '.EXE;.COM' };
  // An app that the Finder starts does not get the path of the user's shell.
  return { path: platform === 'darwin' ? `${path}:/opt/homebrew/bin:/usr/local/bin` : path };
}

/** Its absolute path, if it is on the path. */
export function findProgram(name: string): string | undefined {
  return which.sync(name, { ...searchOptions(process.platform, process.env.PATH), nothrow: true }) ?? undefined;
}

export interface RunningProgram {
  outcome: Promise<ToolOutcome>;
  /** With all that it has started. */
  kill(): void;
}

export function startProgram(
  path: string,
  args: string[],
  options: Pick<SpawnOptions, 'cwd' | 'env'> = {},
): RunningProgram {
  const child = spawn(path, args, {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: HAS_PROCESS_GROUPS,
    windowsHide: true,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output = (output + text).slice(-KEPT_CHARACTERS)));
  }
  const outcome = new Promise<ToolOutcome>((resolve) => {
    child.on('error', ({ message }) => resolve({ succeeded: false, output: message }));
    child.on('close', (status, signal) =>
      resolve({ succeeded: status === 0, output: signal ? `${output}\nEnded by ${signal}.` : output }),
    );
  });
  return { outcome, kill: () => killGroup(child) };
}

function killGroup(child: ChildProcess): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  if (!HAS_PROCESS_GROUPS) {
    // On Windows, kill() would leave the compilers that the program has started.
    const { status } = spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true });
    if (status !== 0) child.kill();
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The group has just ended.
  }
}
