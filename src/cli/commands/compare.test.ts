import { beforeAll, expect, it } from 'vitest';
import { useBuiltCommand } from '../testing/built-command.ts';

const meshwright = useBuiltCommand();
const results = [];

beforeAll(async () => {
  for (const bandwidth of [400, 2400]) {
    meshwright.write('soc.csv', `source,destination,bandwidth (MB/s),latency (ns)\ncpu,dram,${bandwidth},300\n`);
    results.push(await meshwright.json('design soc.csv --effort 0.1 --project p.meshwright --out last.json'));
  }
}, 120_000);

it('compares revisions with a design file, as JSON and as a report', async () => {
  const found = await meshwright.json('compare p.meshwright:1 p.meshwright last.json --report c.html');
  const [first, last] = results.map(({ areaMm2 }) => areaMm2);
  expect(found.totals[0]).toMatchObject({ values: [first, last, last], differences: [0, last - first, last - first] });
  expect(found.alike).toBe(false);
  expect(found.designs[1].requirementChanges.flows).toMatchObject([{ after: { bandwidthMBps: 2400 } }]);
  expect(meshwright.read('c.html')).toContain('B: Revision 2 of p.meshwright');
});

it('warns in its text that the designs are unlike', async () => {
  const { stdout } = await meshwright.run('compare p.meshwright:1 p.meshwright:2');
  expect(stdout).toContain('Not like for like. B differs from A in 1 requirement.');
});

it.each([
  ['compare last.json', 'takes 2 to 4 designs, not 1'],
  ['compare last.json p.meshwright:9', 'there is no revision 9'],
  ['compare last.json p.meshwright:1 --report p.meshwright', 'it is also an input'],
  ['history none.meshwright', 'there is no such project'],
])('refuses %s', async (args, message) => {
  expect(await meshwright.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

it('lists the revisions and runs of a project', async () => {
  expect(await meshwright.json('history p.meshwright')).toMatchObject({
    revisions: results.map(({ areaMm2, flows }, at) => ({ id: at + 1, areaMm2, worstSlackNs: flows[0].slackNs })),
    runs: [1, 2].map((revisionId) => ({ job: 'design', seed: 1, revisionId, repeatable: true })),
  });
});
