import { spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');

/** Something that the user has to put right before the set-up can go on. It is shown without a stack. */
export class SetupError extends Error {}

/** Runs a command in the checkout, with its output on the terminal, and gives its exit status. */
export function statusOf(command: string, args: string[], options: SpawnSyncOptions = {}): number {
  // On Windows, npm and the tools that it links are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (error) throw new SetupError(`${command} could not be started: ${error.message}`);
  return status ?? 1;
}

/** Runs a command beside other work, and gives all that it printed. One that `yields` gets only the time that is left over. */
export function outcomeOf(
  command: string,
  args: string[],
  yields = false,
): Promise<{ passed: boolean; output: string }> {
  return new Promise((settle, reject) => {
    const child = spawn(command, args, { cwd: ROOT, shell: process.platform === 'win32' && !command.endsWith('.exe') });
    if (yields && child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    const chunks: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => chunks.push(chunk));
    child.on('error', (error) => reject(new SetupError(`${command} could not be started: ${error.message}`)));
    child.on('close', (status) => settle({ passed: status === 0, output: Buffer.concat(chunks).toString() }));
  });
}

export function mustRun(command: string, args: string[], options: SpawnSyncOptions = {}): void {
  const status = statusOf(command, args, options);
  if (status !== 0) throw new SetupError(`\`${[command, ...args].join(' ')}\` failed with status ${status}.`);
}

/** Ends a script with the status that `main` gives. */
export async function exitWith(main: () => number | Promise<number>): Promise<void> {
  try {
    process.exitCode = await main();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
