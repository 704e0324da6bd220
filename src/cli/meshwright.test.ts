import { existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { designResultSchema } from '../core/model/design-result.ts';
import { openProject } from '../store/project.ts';
import { useBuiltCommand } from './testing/built-command.ts';

const SOC = 'source,destination,bandwidth_MBps,latency_ns\ncamera,ddr,400,250\nddr,display,300,\n';
const meshwright = useBuiltCommand();

beforeAll(() => {
  meshwright.write('soc.csv', SOC);
  meshwright.write('long.csv', '');
  truncateSync(meshwright.path('long.csv'), 101e6);
  meshwright.write('bare.csv', 'source,target,weight\na,b,8\nb,c,4\nc,a,2\n');
});

it('is built as an executable script', () => {
  expect(readFileSync(meshwright.entry(), 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  if (process.platform !== 'win32') expect(statSync(meshwright.entry()).mode & 0o111).toBe(0o111);
});

describe('bad input and usage', () => {
  it.each([
    ['frobnicate', 'unknown command'],
    ['design', 'Give the files of requirements'],
    ['design soc.csv --example pip', 'not both'],
    ['design soc.csv --clock fast', '--clock'],
    ['design soc.csv --vcs 1.5', 'whole number'],
    [
      'design soc.csv --clock 100000',
      "'--clock <frequency>' argument '100000' is invalid. 100,000 MHz is above the limit of 10,000.",
    ],
    [
      'verify soc.csv --seeds 1001',
      "'--seeds <count>' argument '1001' is invalid. 1,001 seeds is above the limit of 1,000.",
    ],
    ['simulate --trace long.csv', '--trace long.csv: 101 MB is above the limit of 100.'],
    ['design soc.csv --mesh 1x2', '1×2'],
    ['design soc.csv --routing zigzag', 'zigzag'],
    ['design soc.csv --out nowhere/design.json', 'there is no folder nowhere'],
    ['design soc.csv --report soc.csv', 'it is also an input'],
    ['design soc.csv --project bare.csv', 'not a Meshwright project'],
    ['import absent.csv', 'absent.csv: cannot be read (no such file or directory)'],
    ['import bare.csv', '--unit'],
    ['verify soc.csv', 'soc.csv, line 1: this is not JSON'],
    ['simulate --design design.json --mesh 2x2', 'cannot be used with'],
  ])('exits 2 on: %s', async (args, cause) => {
    const { status, stdout, stderr } = await meshwright.run(`${args} --json`);
    expect(status).toBe(2);
    expect(stderr).toContain(cause);
    expect(JSON.parse(stdout)).toEqual({ errors: [expect.stringContaining(cause)] });
  });
});

describe('import', () => {
  it('takes the unit from --unit, and keeps warnings off standard output', async () => {
    meshwright.write('loop.csv', 'source,target,weight\na,b,8\nb,b,1\n');
    const { stdout, stderr } = await meshwright.run('import loop.csv --unit Mb/s --json');
    const { flows, warnings } = JSON.parse(stdout);
    expect(flows).toEqual([
      { source: 'a', destination: 'b', kind: 'stream', mode: 'default', bandwidthMBps: 1, latencyNs: null },
    ]);
    expect(warnings).toEqual([expect.stringContaining('loop.csv, cell C3')]);
    expect(stderr).toBe(`warning: ${warnings[0]}\n`);
  });

  it('reads again what `export` wrote of a design', async () => {
    await meshwright.run('design soc.csv --effort 0.05 --capacity uniform --out exported.json');
    const { files } = await meshwright.json('export exported.json --xlsx e.xlsx --csv e.csv --svg e.svg');
    expect(files).toEqual(['e.xlsx', 'e.csv', 'e.svg']);
    const original = await meshwright.json('import soc.csv');
    for (const file of files.slice(0, 2)) expect(await meshwright.json(`import ${file}`)).toEqual(original);
  });

  it("runs BookSim's configuration at its rate in flits, and names the keys that it does not honour", async () => {
    meshwright.write(
      'm.cfg',
      'topology=mesh; k=3; routing_function=dor; packet_size=5; injection_rate=0.02; input_speedup=2;',
    );
    const { acceptedRate, config } = await meshwright.json('simulate --config m.cfg --vcs 2');
    expect(acceptedRate).toBeCloseTo(0.1, 2);
    expect([config.experiment.vcs, config.notHonoured.at(-1).key]).toEqual([2, 'input_speedup']);
  });

  it('gets a document far larger than a pipe through one', async () => {
    const rows = Array.from({ length: 10_000 }, (_, at) => `m${at % 100},s${Math.floor(at / 100)},1`);
    meshwright.write('large.csv', ['source,destination,bandwidth_MBps', ...rows].join('\n'));
    const { status, stdout } = await meshwright.runAlone('import large.csv --json');
    expect([status, JSON.parse(stdout).flows.length]).toEqual([0, 10_000]);
  });

  it('shows the note of an example with its figures', async () => {
    const { stdout } = await meshwright.run('import --example modem');
    expect(stdout).toMatch(/34 cores.*Note: Most bandwidths are illustrative/s);
  });
});

it('places for hops without a unit', async () => {
  // In a row of three, the lightest pair of the triangle lies two hops apart.
  const { mesh, placement, cost } = await meshwright.json('place bare.csv --objective hops --mesh 1x3');
  expect([mesh, placement.b, cost]).toEqual([{ rows: 1, cols: 3 }, [0, 1], 8 + 4 + 2 * 2]);
});

describe('design', () => {
  it('gives the same bytes for the same seed, and records each run in the project', async () => {
    const runs = [];
    for (const [name, run] of Object.entries({ first: meshwright.runAlone, second: meshwright.run })) {
      const outputs = `--out ${name}.json --report ${name}.html --project soc.meshwright`;
      const { status, stdout } = await run(`design soc.csv --seed 5 --effort 0.1 --json ${outputs}`);
      runs.push({ status, stdout, design: meshwright.read(`${name}.json`), report: meshwright.read(`${name}.html`) });
    }
    expect(runs[1]).toEqual(runs[0]);
    expect(runs[0].status).toBe(0);
    expect(designResultSchema.parse(JSON.parse(runs[0].stdout))).toMatchObject({ verified: true, seed: 5 });

    const project = await openProject(meshwright.path('soc.meshwright'));
    const revisions = project.listRevisions();
    const stored = project.readRevision(2).design;
    const [file] = project.readImportedFiles(revisions[0].importId!);
    project.close();
    expect(revisions.map(({ id, parentId }) => [id, parentId])).toEqual([
      [1, null],
      [2, 1],
    ]);
    expect(stored).toEqual(JSON.parse(runs[0].design));
    expect([file.name, Buffer.from(file.bytes).toString()]).toEqual(['soc.csv', SOC]);
  });

  it('passes every setting and the technology on', async () => {
    meshwright.write('ours.json', JSON.stringify({ ...(await meshwright.json('technology')), name: 'ours' }));
    await meshwright.json(
      'design soc.csv --out set.json --technology ours.json --mesh 2x2 --clock 1GHz --max-latency 0.4us --percentile 90 ' +
        '--scheme e2e --capacity uniform --vcs 2 --routing xy --effort 0.5 --flit-bits 64 --lanes 1,3 --burst 32 ' +
        '--arrivals periodic --tile 500um --router-cycles 2 --flow-control valid-wait --cores-per-router 2 ' +
        '--blocked-tiles 0,0 --blocked-tiles 1,1 --objective 0.25 --wire-weight 2 --envelope --link-clocks 250,500',
    );
    const { settings, technology } = JSON.parse(meshwright.read('set.json'));
    expect(technology.name).toBe('ours');
    expect(settings).toEqual({
      mesh: { rows: 2, cols: 2 },
      clockMHz: 1000,
      maxLatencyNs: 400,
      percentile: 90,
      scheme: 'e2e',
      capacity: 'uniform',
      objective: 0.25,
      wireWeight: 2,
      envelope: true,
      linkClocksMHz: [250, 500],
      vcs: 2,
      routing: 'xy',
      effort: 0.5,
      flitBits: 64,
      laneChoices: [1, 3],
      burstBytes: 32,
      arrivals: 'periodic',
      tileMm: 0.5,
      routerCycles: 2,
      flowControl: 'valid-wait',
      coresPerRouter: 2,
      blockedTiles: [
        [0, 0],
        [1, 1],
      ],
    });
  });

  it('exits 1 on a limit of 1 ns, names the flow and its least latency, and still gives the result', async () => {
    const { status, stdout, stderr } = await meshwright.run(
      'design soc.csv --max-latency 1ns --effort 0.1 --json --out missed.json',
    );
    expect(status).toBe(1);
    // One hop: 2 + 2 × 4 cycles for the head, and 1 more for 17 flits on 16 lanes, at 2 ns a cycle.
    expect(stderr).toMatch(/ddr → display cannot meet its limit of 1 ns\. The least latency .* 22 ns/);
    expect(JSON.parse(stdout)).toMatchObject({ verified: false, flows: [{ met: true }, { met: false }] });
    expect((await meshwright.runAlone('verify missed.json')).status).toBe(1);
  });

  it('leaves no project behind when the input is refused', async () => {
    expect((await meshwright.runAlone('design bare.csv --project new.meshwright')).status).toBe(2);
    expect(existsSync(meshwright.path('new.meshwright'))).toBe(false);
  });
});

describe('simulate', () => {
  it('accepts a light load, and says when a heavy one saturates', async () => {
    const at = (rate: number) =>
      meshwright.json(`simulate --mesh 4x4 --rate ${rate} --vcs 2 --buffer 4 --packet 4 --warmup 1000 --cycles 20000`);
    const light = await at(0.1);
    expect(light).toMatchObject({ saturated: false, warmupCycles: 1000, measuredCycles: 20_000 });
    expect(light.acceptedRate).toBeCloseTo(0.1, 2);
    expect(await at(0.95)).toMatchObject({ saturated: true });
  });

  it('replays a trace', async () => {
    meshwright.write('trace.csv', 'cycle,source,destination,flits\n0,0,3,4\n');
    // Two hops: 2 + 3 × 4 cycles for the head, and 3 for the flits behind it.
    expect((await meshwright.json('simulate --mesh 2x2 --trace trace.csv')).meanLatencyCycles).toBe(17);
  });
});

it("starts from an example's own settings, which a flag overrides", async () => {
  expect((await meshwright.json('place --example two-flows')).mesh).toEqual({ rows: 2, cols: 4 });
  expect((await meshwright.json('place --example two-flows --mesh 3x5')).mesh).toEqual({ rows: 3, cols: 5 });
});

it('lists the names on offer', async () => {
  expect(await meshwright.json('list --seed 3')).toEqual({
    topologies: expect.arrayContaining(['mesh', 'torus', 'ring']),
    routing: expect.arrayContaining(['xy']),
    selection: expect.any(Array),
    patterns: expect.arrayContaining(['uniform', 'transpose']),
    formats: expect.arrayContaining(['xlsx', 'csv']),
    roles: expect.arrayContaining(['initiator', 'bandwidth', 'ignore']),
    interconnects: expect.arrayContaining(['mesh', 'bus', 'bypass']),
    memories: expect.arrayContaining(['DDR4-3200', 'LPDDR4-4266', 'HBM2']),
    examples: expect.arrayContaining(['modem', 'vopd', 'mpeg4', 'mwd', 'pip', 'two-flows', 'qnoc-low', 'snooping']),
    papers: expect.arrayContaining(['bidor', 'dyad']),
  });
});
