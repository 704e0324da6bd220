import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasRtlTools, toolbox } from '../../tools/testing/rtl-tools.ts';
import { writeFiles } from '../../tools/write-folder.ts';
import { sameArrivals, simulatedArrivals } from './replay.ts';
import { sourcesOf } from './sources.ts';
import { readArrivals, trafficFile } from './testbench.ts';
import { randomNetwork } from './testing/random-network.ts';

/** `spoil` changes the sources first. */
async function underIcarus(netlist, runs, spoil = (files) => files) {
  const cwd = mkdtempSync(join(tmpdir(), 'meshwright-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFiles(cwd, { ...spoil(sourcesOf(netlist, await toolbox.library())), 'traffic.txt': trafficFile(runs, netlist) });
  const run = (program, ...args) => promisify(execFile)(program, args, { cwd });
  await run('iverilog', '-g2012', '-o', 'noc.vvp', '-f', 'testbench/files.f');
  const { stdout } = await run('vvp', 'noc.vvp', '+log=log.txt').catch((error) => error);
  return { stdout, arrivals: readArrivals(readFileSync(join(cwd, 'log.txt'), 'utf8')) };
}

function replacing(file, text, by) {
  return (files) => {
    expect(files[file]).toMatch(text);
    return { ...files, [file]: files[file].replace(text, by) };
  };
}

describe.skipIf(!hasRtlTools)('under Icarus', () => {
  it.each([5, 12])('random network %i delivers every packet in the cycle that the simulator gives', async (seed) => {
    const { scenario, netlist, run } = randomNetwork(seed);
    const { stdout, arrivals } = await underIcarus(netlist, [run, { ...run, stallPercent: 50 }]);
    expect(stdout).toContain('PASSED');
    expect(stdout).toMatch(/flow_0: \d+ packets, latency [\d.]+ cycles .* flits a cycle/);
    const expected = simulatedArrivals(scenario, run.packets);
    expect(expected.length).toBeGreaterThan(3);
    expect(arrivals.map(({ length }) => length)).toEqual([expected.length, expected.length]);
    expect(sameArrivals(arrivals[0], expected)).toBe(expected.length);
    expect(sameArrivals(arrivals[1], expected)).toBeLessThan(expected.length);
  });

  it('finds a damaged flit', async () => {
    const { netlist, run } = randomNetwork(5);
    const spoil = replacing('mw_receiver.v', '= word[lane*LANE+:FLIT]', '= word[lane*LANE+:FLIT] | (1 << 31)');
    expect((await underIcarus(netlist, [run], spoil)).stdout).toMatch(/ERROR .* a flit is damaged/);
  });

  it('finds a stall', async () => {
    const { netlist, run } = randomNetwork(5);
    const noCredits = replacing('mw_receiver.v', /assign back\[(.*)\] = answer/, 'assign back[$1] = SKID_FLITS > 0');
    const impatient = replacing('testbench/noc_testbench.v', /PATIENCE\(\d+\)/, 'PATIENCE(300)');
    const { stdout } = await underIcarus(netlist, [run], (files) => impatient(noCredits(files)));
    expect(stdout).toMatch(/ERROR .* has stalled/);
    expect(stdout).not.toContain('PASSED');
  });
});
