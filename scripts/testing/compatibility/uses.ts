// What a user's scripts do with a build: only through its command line and its library.

import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { read, utils } from '@e965/xlsx';
import { fieldsOf } from './fields.ts';

export const FIXTURES = join(import.meta.dirname, '../../../fixtures');
export const RELEASE = join(FIXTURES, 'release-0.1.0');

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
export const libraryBeside = (entry) => import(pathToFileURL(join(entry, '../library.js')).href);

/** `commands` are lists of arguments, or lines that are split at spaces. */
export function runCommands(entry, folder, commands) {
  const lists = commands.map((command) => (Array.isArray(command) ? command : command.split(' ')));
  const options = { cwd: folder, input: JSON.stringify({ entry, commands: lists }), maxBuffer: 1e9 };
  return JSON.parse(execFileSync(process.execPath, [join(import.meta.dirname, 'command-runner.ts')], options));
}

export function copyRelease(folder) {
  cpSync(RELEASE, folder, { recursive: true });
}

const SMALL = '--mesh 2x2 --warmup 100 --cycles 500';
const QUICK = '--effort 0.01 --capacity uniform';

/** Between them they bring out each command's fields. If a field stays but shows in none of these, add a line. */
export const COMMANDS = [
  'import requirements.xlsx --xlsx clean.xlsx',
  'import --example pip',
  'import absent.csv',
  'place small.csv --mesh 2x2 --objective hops',
  `design small.csv ${QUICK} --clock 1GHz --max-latency 0.4us --technology technology.json --out new.json --report new.html`,
  `design small.csv ${QUICK} --from designs/xy.json --max-latency 5ns --project project.meshwright`,
  'verify designs/everything.json --report verified.html --explain',
  'verify designs/xy.json --seeds 2 --seed 7',
  ...['too-slow', 'minimal-adaptive', 'segmented-bus', 'benoc', 'bypass', 'predictive', 'multiprocessor'].map(
    (name) => `verify designs/${name}.json`,
  ),
  'check designs/xy.json',
  'check --mesh 2x2 --routing o1turn --vcs 1',
  `explore small.csv ${QUICK} --mesh 1x1,2x2 --out explored --report front.html`,
  'compare project.meshwright:1 project.meshwright:2 project.meshwright:3 --report comparison.html',
  'history project.meshwright',
  'export project.meshwright:1 --xlsx d.xlsx --csv d.csv --svg d.svg --report d.html --out d.json --template t.xlsx',
  'export designs/everything.json --rtl rtl',
  'calibrate synthesis.json --name ours --out ours.json',
  'technology',
  `simulate ${SMALL} --rate 0.1 --packet 1:3,16:1 --service-levels real-time:1,block-transfer:4 --detail`,
  `simulate ${SMALL} --rate 0.3 --source closed-loop --routing minimal-adaptive --selection dbar`,
  'simulate --mesh 2x2 --trace trace.csv',
  'simulate --config booksim.cfg --warmup 100 --cycles 500',
  'simulate --mesh 3x3 --rate 0.1 --pattern hot-flows --interconnect bypass --period 500 --cycles 2000 --plot bypass.svg',
  'simulate --mesh 3x3 --rate 0.1 --lanes 2 --interconnect reconfigurable --period 500 --cycles 2000 --sweep-split',
  `simulate ${SMALL} --rate 0.1 --source on-off --interconnect predictive --pause-sources`,
  'simulate --design designs/everything.json --mode video --cycles 2000 --detail',
  `simulate ${SMALL} --rate 0.1 --routing o1turn --vcs 1`,
  `sweep ${SMALL}`,
  'limit --mesh 3x3 --pattern transpose',
  `rank ${SMALL} --pattern transpose --methods xy,yx,odd-even+nop,o1turn --vcs 1 --seeds 2`,
  'architectures project.meshwright:1 --plot scaling.svg',
  'cmp --mesh 3x3 --profile profile.json --slowdown 0.5 --placements 1 --effort 0.01 --capacity uniform',
  'list',
];

/** The exit statuses, each command's fields, the names on offer, and the files that are left. */
export function useCommands(entry, folder) {
  const before = new Set(readdirSync(folder, { recursive: true }));
  const outcomes = runCommands(
    entry,
    folder,
    COMMANDS.map((command) => `${command} --json`),
  );
  const printed = Object.groupBy(
    outcomes.map(({ stdout }) => JSON.parse(stdout)),
    (_, at) => COMMANDS[at].split(' ')[0],
  );
  const top = readFileSync(join(folder, 'rtl/noc.v'), 'utf8');
  const ports = /module noc\b.*?\);/s.exec(top)[0].matchAll(/(input|output)\s+(?:wire|logic)\s+(\[.*?\])?\s*(\w+)/g);
  return {
    statuses: Object.fromEntries(COMMANDS.map((command, at) => [command, outcomes[at].status])),
    fields: Object.fromEntries(Object.entries(printed).map(([name, values]) => [name, fieldsOf(values)])),
    offers: printed.list[0],
    files: readdirSync(folder, { recursive: true })
      .filter((name) => !before.has(name))
      .map((name) => name.replaceAll('\\', '/'))
      .sort(),
    rtlPorts: [...ports].map(([, direction, bits, name]) => [direction, bits, name].filter(Boolean).join(' ')),
  };
}

/** The fields of what the library's functions, jobs and projects give. Commands print the other jobs' outputs. */
export async function useLibrary(library, folder) {
  const files = [{ name: 'small.csv', bytes: readFileSync(join(folder, 'small.csv')) }];
  const design = library.parseDesign(readJson(folder, 'designs/xy.json'), 'xy.json');
  const { requirements, floorplan, network } = design;
  const settings = { effort: 0.01, capacity: 'uniform' };
  const tiny = { mesh: { rows: 2, cols: 2 }, warmupCycles: 100, cycles: 500 };
  const progress = [];
  const run = (job, input) => library.run(job, input, { seed: 2, threads: 1, progress: (step) => progress.push(step) });
  const judged = await run('design', { requirements, settings });
  // A design's own fields are held to its schema, and a result's to those that commands print.
  const outline = ({ design, result }) => ({
    design: { format: design.format },
    result: { verified: result.verified },
  });
  const explored = await run('explore', {
    requirements,
    settings,
    lists: { vcs: [1], capacity: ['uniform'], mesh: [{ rows: 1, cols: 1 }, null] },
  });
  const exported = await run('export-rtl', { design });
  const refusal = await run('verify', { design: {} }).catch((error) => error);
  const outputs = {
    importFiles: await library.importFiles([join(folder, 'small.csv')], { unit: 'MB/s' }),
    importRequirements: library.importRequirements(files, { unit: 'MB/s' }),
    importExample: await library.importExample('two-flows'),
    formatJson: library.formatJson(design),
    renderReport: library.renderReport(judged.design, judged.result),
    renderWorkbook: library.renderWorkbook(requirements, judged.result).byteLength,
    InputError: {
      problems: refusal.problems,
      is: (library.isInputError(refusal) && refusal instanceof library.InputError) || 'no',
    },
    progress: progress.map(({ stage, fraction }) => ({ stage, fraction })),
    'job import': await run('import', { files }),
    'job survey': await run('survey', { files }),
    'job place': await run('place', { requirements, objective: 'hops' }),
    'job design': outline(judged),
    'job refit': outline(await run('refit', { requirements, floorplan, ports: network.ports })),
    'job explore': { ...explored, documents: explored.documents.map((one) => one && outline(one)) },
    'job check': await run('check', { design }),
    'job simulate': await run('simulate', { ...tiny, rate: 0.1 }),
    'job limit': await run('limit', tiny),
    'job export-rtl': { ...exported, files: { top: exported.files['noc.v'] } },
    ...(await useProject(library, join(folder, 'own.meshwright'), files, judged, outline)),
  };
  return Object.fromEntries(Object.entries(outputs).map(([name, output]) => [name, fieldsOf([output])]));
}

async function useProject(library, path, files, { design, result }, outline) {
  const { requirements } = design;
  const project = await library.openProject(path, { create: true });
  try {
    const run = { input: requirements, seed: 1, programVersion: library.VERSION };
    const recordDesign = project.recordDesign({ ...run, files, design, result, name: 'First', tags: ['a'] });
    const importId = project.atomically(() => project.addImport({ files, requirements, warnings: ['a'] }));
    const start = (job) => project.startRun({ ...run, job, importId, fromRevisionId: 1, startedAt: new Date() });
    const [second, third] = [start('design'), start('place')];
    const revisionId = project.finishRunAsRevision(second, { design, result }, { name: 'Second' });
    project.finishRun(third, { status: 'done', output: design.settings });
    project.finishRun(start('verify'), { status: 'failed', message: 'a' });
    project.labelRevision(revisionId, { name: 'Renamed', note: 'a', tags: ['b'] });
    project.saveWork({ importId, revisionId, work: { blockedTiles: [[0, 0]] }, form: { effort: '2' } });
    const [{ name, bytes }] = project.readImportedFiles(importId);
    const outputs = {
      path: project.path,
      recordDesign,
      addImport: importId,
      startRun: second,
      finishRunAsRevision: revisionId,
      newestImportId: project.newestImportId(),
      readImport: project.readImport(importId),
      readImportedFiles: { name, bytes: bytes.byteLength },
      readWork: project.readWork(),
      listRuns: project.listRuns(),
      markInterruptedRuns: project.markInterruptedRuns(),
      readRunInput: project.readRunInput(third, library.requirementsSchema),
      readRunOrigin: project.readRunOrigin(third),
      readRunOutput: project.readRunOutput(third, library.settingsSchema),
      readRunResult: outline(project.readRunResult(second)),
      listRevisions: project.listRevisions(),
      listRevisionsWithSlack: project.listRevisionsWithSlack(),
      readRevision: outline(project.readRevision(revisionId)),
      readGlance: project.readGlance(revisionId),
    };
    return Object.fromEntries(Object.entries(outputs).map(([method, output]) => [`project.${method}`, output]));
  } finally {
    project.close();
  }
}

/** The flags in a command's help, each with its description and the name of any value that it takes. */
export function flagsIn(help) {
  const entries = help.replace(/\n {6,}/g, ' ').matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <.+?>)?(?: {2,}(.*))?/gm);
  return [...entries].map(([, flag, value, description = '']) => ({ flag, value, description }));
}

/** By sheet: the texts of its headings, which may stand under a title. */
export function headingsIn(path) {
  const { Sheets } = read(readFileSync(path));
  const headingsOf = (sheet) => utils.sheet_to_json(sheet, { header: 1 }).find((row) => row.length > 1) ?? [];
  return Object.fromEntries(Object.entries(Sheets).map(([name, sheet]) => [name, headingsOf(sheet)]));
}

export function typesExportedBy(checkout) {
  const source = readFileSync(join(checkout, 'src/library/index.ts'), 'utf8');
  const lists = [...source.matchAll(/^export (type )?\{(.*?)\}/gms)].flatMap(([, isTypes, list]) =>
    list.split(',').filter((item) => isTypes || /^\s*type /.test(item)),
  );
  const declared = source.match(/^export (interface|type) \w+/gm) ?? [];
  return [...lists, ...declared].flatMap((item) => /\w+(?=\s*$)/.exec(item) ?? []).sort();
}

const STRANGER = 'noSuchField';

/** What a job says against one field. The unknown field beside it keeps the job from starting. */
export async function objectionsTo(library, job, field, value) {
  const refusal = await library.run(job, { [field]: value, [STRANGER]: 0 }, { threads: 1 }).catch((error) => error);
  if (!refusal.problems?.join().includes(STRANGER)) return [`${job} does not read its input: ${refusal}`];
  return refusal.problems.filter((problem) => new RegExp(`^${job}: ${field}\\b|"${field}"`).test(problem));
}
