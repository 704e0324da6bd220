// Makes, with a release's own build, the files that its users may have kept.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIBERTY } from '../../../src/tools/testing/rtl-tools.ts';
import { libraryBeside, readJson, runCommands } from './uses.ts';

const TEXTS = {
  'small.csv':
    'Source,Destination,Bandwidth [MB/s],Latency [ns],Kind\ncamera,ddr,400,,write\nddr,display,300,250,read\nddr,cpu,120,150,read\n',
  'trace.csv': 'cycle,source,destination,flits,level\n0,0,3,4,real-time\n5,1,2,2,read-write\n9,3,0,1,read-write\n',
  'booksim.cfg': 'topology = mesh;\nk = 2;\nn = 2;\nrouting_function = dor;\ninjection_rate = 0.1;\nsim_count = 1;\n',
  'profile.json': '[{ "instructions": 2000, "missesPerKilo": 20, "sharedMissShare": 0.2, "writeShare": 0.3 }]\n',
};

const flow = (source, destination, kind, mode, bandwidthMBps, latencyNs, more = {}) => ({
  ...{ source, destination, kind, mode, bandwidthMBps, latencyNs },
  ...more,
});

/** Every field that requirements have. */
const REQUIREMENTS = {
  cores: [
    { name: 'cpu', widthMm: 1.5, heightMm: 2, outstandingReads: 4, interface: { widthBits: 64, clockMHz: 500 } },
    { name: 'ddr0/ddr1', tile: [0, 0], onEdge: true, serviceNs: 20, requestSlots: 4, acknowledgesWrites: true },
    { name: 'Kamera Süd' },
    { name: 'display[0..1]' },
  ],
  modes: ['video', 'idle'],
  flows: [
    flow('ddr0/ddr1', 'cpu', 'read', 'video', 120.5, 400, { burstBytes: 32, percentile: 99 }),
    flow('cpu', 'ddr0/ddr1', 'write', 'video', 60, null),
    flow('Kamera Süd', 'ddr0/ddr1', 'write', 'video', 400, 500, { burstBytes: 128, serviceLevel: 'real-time' }),
    flow('ddr0/ddr1', 'display[0..1]', 'read', 'video', 300, 600),
    flow('cpu', 'Kamera Süd', 'stream', 'idle', 20, 200, { burstBytes: 8, multicast: 'wake' }),
    flow('cpu', 'display[0..1]', 'stream', 'idle', 20, 200, { burstBytes: 8, multicast: 'wake' }),
    flow('ddr0/ddr1', 'cpu', 'read', 'idle', 10, null),
  ],
  chains: [{ path: ['Kamera Süd', 'ddr0/ddr1', 'display[0..1]'], latencyNs: 1000 }],
  notes: ['Figures of the March review.'],
};

const DESIGNS = {
  xy: '',
  o1turn: '--routing o1turn',
  valiant: '--routing valiant',
  'odd-even': '--routing odd-even --selection nop',
  'minimal-adaptive': '--routing minimal-adaptive --selection dbar',
  atdor: '--routing atdor --atdor-alpha 0.9',
  timer: '--routing timer --timer-cycles 8',
  bidor: '--routing bidor',
  bamr: '--routing bamr',
  auto: '--routing auto --pin camera->ddr:yx --flow-control valid-wait',
  slack: '--capacity slack --link-clocks 250,125 --cores-per-router 2 --blocked-tiles 1,1 --percentile 95',
  bus: '--interconnect bus',
  'segmented-bus': '--interconnect segmented-bus',
  bypass: '--interconnect bypass --period 1000 --mesh 1x4',
  reconfigurable: '--interconnect reconfigurable --period 1000',
  predictive: '--interconnect predictive',
  'too-slow': '--max-latency 5ns',
  'very-fast': '--clock 100000 --tile 0.01',
};

export async function makeStoredFiles(entry, folder) {
  const library = await libraryBeside(entry);
  const run = (...commands) => {
    for (const { status, stderr } of runCommands(entry, folder, commands)) if (status > 1) throw new Error(stderr);
  };
  mkdirSync(join(folder, 'designs'), { recursive: true });
  for (const [name, text] of Object.entries(TEXTS)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'requirements.json'), library.formatJson(REQUIREMENTS));
  writeFileSync(join(folder, 'requirements.xlsx'), library.renderWorkbook(REQUIREMENTS));
  writeFileSync(join(folder, 'technology.json'), runCommands(entry, folder, ['technology'])[0].stdout);
  const design = (file, name, flags) => `design ${file} --mesh 2x2 --effort 0.05 --out designs/${name}.json ${flags}`;
  run(
    ...Object.entries(DESIGNS).map(([name, flags]) => design('small.csv', name, flags).trim()),
    design('requirements.xlsx', 'benoc', '--interconnect benoc'),
    design('requirements.xlsx', 'everything', '--project project.meshwright'),
    'design small.csv --effort 0.05 --clock 100000 --tile 0.01 --unit MB/s --project project.meshwright',
    'design small.csv --effort 0.05 --max-latency 5ns --project project.meshwright',
    'cmp --mesh 3x3 --profile profile.json --slowdown 0.5 --placements 1 --effort 0.01 --out designs/multiprocessor.json',
    'export project.meshwright:1 --xlsx results.xlsx --csv flows.csv --template template.xlsx',
    `synthesize --samples 12 --liberty ${LIBERTY} --out synthesis.json`,
    'calibrate synthesis.json --out calibrated.json',
  );
  await addWork(library, folder);
}

/** What only the app stores: a corrected import, edited requirements, other jobs' runs and unsaved edits. */
async function addWork(library, folder) {
  const project = await library.openProject(join(folder, 'project.meshwright'));
  const files = [{ name: 'odd.csv', bytes: Buffer.from('Who,Whom,How much\ncpu,ddr,"1,5"\nddr,gpu,2\n') }];
  const columns = ['Source', 'Destination', 'Bandwidth'].map((heading, index) => ({ index, heading }));
  const table = { file: 'odd.csv', range: { top: 0, left: 0, right: 2 }, header: 'Who, Whom, How much', role: 'flows' };
  const choices = { decimal: 'comma', tables: [{ ...table, columns, unit: 'GB/s' }] };
  project.addImport({ files, choices, ...library.importRequirements(files, choices) });
  const { design } = project.readRevision(1);
  const requirements = { ...design.requirements, notes: ['Edited.'] };
  const importId = project.addImport({ files: [], requirements, warnings: ['A warning.'], isEdited: true });
  project.labelRevision(1, { name: 'Für the review', note: 'Two\nlines', tags: ['review', 'B0'] });
  const start = (job, input) =>
    project.startRun({ job, input, seed: 3, programVersion: library.VERSION, importId, fromRevisionId: 1 });
  const tiny = { mesh: { rows: 2, cols: 2 }, warmupCycles: 100, cycles: 500 };
  const lists = { clockMHz: [100_000], mesh: [tiny.mesh] };
  const small = readJson(folder, 'designs/very-fast.json');
  for (const [job, input] of Object.entries({
    simulate: { ...tiny, rate: 0.1 },
    check: { design },
    explore: {
      requirements: small.requirements,
      settings: small.settings,
      lists: { ...lists, scheme: ['p2p'], vcs: [1], capacity: ['uniform'] },
    },
  }))
    project.finishRun(start(job, input), { status: 'done', output: await library.run(job, input, { seed: 3 }) });
  project.finishRun(start('sweep', { cycles: 2 ** 50 }), { status: 'cancelled' });
  project.finishRun(start('design', { requirements, settings: { effort: 1000 } }), {
    status: 'failed',
    message: 'No.',
  });
  const { floorplan, network, technology } = design;
  const lockedPorts = [{ from: 'cpu', to: floorplan.placement[0].tile, lanes: 2, vcs: 1, words: 4 }];
  const work = { requirements, floorplan, ports: network.ports, blockedTiles: [], coresPerRouter: 2, lockedPorts };
  project.saveWork({ importId, revisionId: 1, work, form: { clockMHz: '100000', effort: 'tw' }, technology });
  project.close();
  if (readFileSync(join(folder, 'project.meshwright')).includes(folder)) throw new Error('The project holds a path.');
}
