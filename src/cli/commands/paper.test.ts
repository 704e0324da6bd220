import { expect, it } from 'vitest';
import { useBuiltCommand } from '../testing/built-command.ts';

const meshwright = useBuiltCommand();
const SMALL = '--mesh 4x4 --warmup 200 --cycles 500';

it("draws a paper's curves, records the run, and shows it again", async () => {
  const result = await meshwright.json('paper bidor --quick --plot p.svg --project lab.meshwright');
  expect(result).toMatchObject({ paper: 'bidor', ending: 'not-reproducible', isQuick: true });
  expect(meshwright.read('p.svg')).toContain('BiDOR, the paper');
  expect((await meshwright.json('history lab.meshwright --runs 1')).runs).toMatchObject([
    { job: 'paper', output: result },
  ]);
  expect((await meshwright.run('history lab.meshwright --runs 1')).stdout).toContain("N-Rank's walk");
});

it('compares stored runs by their results, and by the settings that differ', async () => {
  const runs = [];
  for (const vcs of [1, 2])
    runs.push(await meshwright.json(`simulate ${SMALL} --rate 0.1 --vcs ${vcs} --project two.meshwright`));
  const { stdout } = await meshwright.run('history two.meshwright --runs 1,2');
  const latencies = runs.map(({ meanLatencyCycles }) => Number(meanLatencyCycles.toPrecision(4)));
  expect(stdout).toMatch(new RegExp(`Mean latency, cycles +${latencies.join(' +')}`));
  expect(stdout).toMatch(/Settings that differ.*\n.*\n +vcs +1 +2\n$/);
  expect(await meshwright.run('history two.meshwright --runs 3')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('two.meshwright: there is no run 3'),
  });
});

it.each(['simulate --rate 0.1 --routing bamr', 'sweep --routing bamr', 'rank --seeds 2 --methods bamr'])(
  '%s says on stderr and in its JSON that it fell back',
  async (command) => {
    const { stdout, stderr } = await meshwright.run(`${command} ${SMALL} --vcs 2 --json`);
    const result = JSON.parse(stdout);
    expect((result.ranked?.[0] ?? result).fallback).toMatchObject({ share: 1, causes: [{ cause: 'too-small' }] });
    expect(stderr).toContain('warning: bamr falls back to XY for all of the traffic');
  },
);

it.each([
  ['paper nop', 'There is no paper "nop". On offer: sizing, modem'],
  ['history lab.meshwright --plot p.svg', '--plot needs --runs'],
])('refuses %s', async (args, message) => {
  expect(await meshwright.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
