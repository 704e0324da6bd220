import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { toolbox } from '../../../tools/testing/rtl-tools.ts';
import { writeFiles } from '../../../tools/write-folder.ts';
import type { Netlist } from '../netlist.ts';
import { sourcesOf } from '../sources.ts';
import { readArrivals, trafficFile, type LoggedArrival, type TrafficRun } from '../testbench.ts';
import type { Files } from '../toolbox.ts';

/** Plays the runs on the netlist's testbench. `spoil` changes the sources first. */
export async function underIcarus(
  netlist: Netlist,
  runs: TrafficRun[],
  spoil = (files: Files) => files,
  plusArguments: string[] = [],
): Promise<{ stdout: string; arrivals: LoggedArrival[][] }> {
  const cwd = mkdtempSync(join(tmpdir(), 'meshwright-'));
  const run = (program: string, ...args: string[]) => promisify(execFile)(program, args, { cwd });
  try {
    const sources = spoil(sourcesOf(netlist, await toolbox.library()));
    writeFiles(cwd, { ...sources, 'traffic.txt': trafficFile(runs, netlist) });
    await run('iverilog', '-g2012', '-o', 'noc.vvp', '-f', 'testbench/files.f');
    const { stdout } = await run('vvp', 'noc.vvp', '+log=log.txt', ...plusArguments).catch(
      (error: unknown) => error as { stdout: string },
    );
    return { stdout, arrivals: readArrivals(readFileSync(join(cwd, 'log.txt'), 'utf8')) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
