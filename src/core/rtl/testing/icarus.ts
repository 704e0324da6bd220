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

export interface Printed {
  stdout: string;
  log: string;
}

/** Compiles the testbench among the sources, and plays each traffic file on it. */
export async function playUnderIcarus(
  sources: Files,
  traffics: string[],
  plusArguments: string[] = [],
): Promise<Printed[]> {
  const cwd = mkdtempSync(join(tmpdir(), 'meshwright-'));
  const run = (program: string, ...args: string[]) => promisify(execFile)(program, args, { cwd });
  try {
    writeFiles(cwd, sources);
    await run('iverilog', '-g2012', '-o', 'noc.vvp', '-f', 'testbench/files.f');
    const printed = [];
    for (const traffic of traffics) {
      writeFiles(cwd, { 'traffic.txt': traffic, 'log.txt': '' });
      const { stdout } = await run('vvp', 'noc.vvp', '+traffic=traffic.txt', '+log=log.txt', ...plusArguments).catch(
        (error: unknown) => error as { stdout: string },
      );
      printed.push({ stdout, log: readFileSync(join(cwd, 'log.txt'), 'utf8') });
    }
    return printed;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Plays the runs on the netlist's testbench. `spoil` changes the sources first. */
export async function underIcarus(
  netlist: Netlist,
  runs: TrafficRun[],
  spoil = (files: Files) => files,
  plusArguments: string[] = [],
): Promise<{ stdout: string; arrivals: LoggedArrival[][] }> {
  const sources = spoil(sourcesOf(netlist, await toolbox.library()));
  const [{ stdout, log }] = await playUnderIcarus(sources, [trafficFile(runs, netlist)], plusArguments);
  return { stdout, arrivals: readArrivals(log) };
}
