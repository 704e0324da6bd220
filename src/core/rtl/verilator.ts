// The testbench under Verilator.

import { InputError } from '../model/input-error.ts';
import { TOP, type Netlist } from './netlist.ts';
import { FILE_LIST, TESTBENCH_LIST } from './sources.ts';
import { readArrivals, TESTBENCH, trafficFile, type LoggedArrival, type TrafficRun } from './testbench.ts';
import type { Folder } from './toolbox.ts';

export interface Played {
  arrivals: LoggedArrival[];
  /** What the testbench found wrong. */
  errors: string[];
}

/** The warnings of `-Wall` about the sources in the folder. */
export async function lint(folder: Folder): Promise<string[]> {
  const { succeeded, output } = await folder.run('verilator', [
    '--lint-only',
    '-Wall',
    '--top-module',
    TOP,
    '-f',
    FILE_LIST,
  ]);
  const lines = output.match(/^%(Warning|Error(?!: Exiting)).*/gm) ?? [];
  return succeeded || lines.length > 0 ? lines : [lastLines(output)];
}

export async function buildTestbench(folder: Folder): Promise<void> {
  // At the compiler's higher levels, building takes longer than the runs gain.
  const build = ['--binary', '-j', '0', '-O3', '-MAKEFLAGS', 'OPT_FAST=-O1', '-Wno-fatal', '-Wno-lint', '-Wno-style'];
  const { succeeded, output } = await folder.run('verilator', [
    ...build,
    '--top-module',
    TESTBENCH,
    '-f',
    TESTBENCH_LIST,
  ]);
  if (!succeeded) throw new InputError(['Verilator could not build the testbench:', lastLines(output)]);
}

/** `stem` names the run's files, and so must be its own. An error starts with "in". */
export async function runTestbench(
  folder: Folder,
  name: string,
  stem: string,
  traffic: string,
  more: string[] = [],
): Promise<{ log: string; errors: string[] }> {
  await folder.write({ [`${stem}.txt`]: traffic });
  const { succeeded, output } = await folder.run(`./obj_dir/V${TESTBENCH}`, [
    `+traffic=${stem}.txt`,
    `+log=${stem}.log`,
    ...more,
  ]);
  const log = await folder.read(`${stem}.log`);
  if (succeeded && /^PASSED/m.test(output)) return { log, errors: [] };
  const errors = output.match(/(?<=^ERROR ).*/gm) ?? [`it ended early. ${lastLines(output)}`];
  return { log, errors: errors.map((error) => (error.startsWith('in run ') ? error : `in run ${name}: ${error}`)) };
}

export async function play(folder: Folder, netlist: Netlist, run: TrafficRun, stem: string): Promise<Played> {
  const drift = run.driftPpm === undefined ? [] : [`+drift=${run.driftPpm}`];
  const { log, errors } = await runTestbench(folder, run.name, stem, trafficFile([run], netlist), drift);
  return { arrivals: readArrivals(log).at(0) ?? [], errors };
}

export function lastLines(output: string): string {
  return output.trimEnd().split('\n').slice(-8).join('\n');
}
