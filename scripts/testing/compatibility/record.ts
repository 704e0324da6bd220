// Records a release for `scripts/compatibility.test.ts`: `node record.ts CHECKOUT`, with that checkout built.
// Stored files that are already there are kept.

import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { LIBERTY } from '../../../src/tools/testing/rtl-tools.ts';
import { fieldsOf, fieldsOfSchema } from './fields.ts';
import { makeStoredFiles } from './stored-files.ts';
import {
  copyRelease,
  flagsIn,
  libraryBeside,
  readJson,
  RELEASE,
  runCommands,
  typesExportedBy,
  useCommands,
  useLibrary,
} from './uses.ts';

/** Each way to write a value. A flag is promised those that it takes. */
const SPELLINGS = [
  ...[
    '2',
    '0.5',
    '1000',
    '64',
    '2x2',
    '1,2',
    '2x2,auto',
    '1,auto',
    '250MHz',
    '1GHz',
    '333MHz,500MHz',
    '400ns',
    '0.4us',
  ],
  ...['2mm', '22GB/s', '64B', 'area', 'power', '0,0 2,3', 'cpu -> dram: yx', 'cpu -> dram: 0,0 1,0', '1:3,16:1'],
  ...['real-time:1,block-transfer:4', '0,0:2x4:uniform:2', '0>5:1 2>3:0.5', 'power,p2p,e2e', 'uniform,slack,tuned'],
];
const SCHEMAS = ['requirements', 'settings', 'technology'];

Object.assign(os, { hostname: () => 'anywhere' });
syncBuiltinESMExports();
const checkout = resolve(process.argv[2]);
const entry = join(checkout, 'out/cli/meshwright.js');
const library = await libraryBeside(entry);
const { jobs } = await import(pathToFileURL(join(checkout, 'src/core/jobs/registry.ts')).href);
const jsonSchemaOf = (schema) => z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });

/** By command and flag: values that it takes, or null for a switch. */
function flagsOnOffer(folder) {
  const [{ stdout }] = runCommands(entry, folder, ['--help']);
  const commands = [...stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const valuesOf = (command, { flag, value, description }) => {
    if (!value) return null;
    if (/<(file|folder|design|text)>/.test(value)) return [];
    const tried = ['?', ...new Set([...SPELLINGS, ...description.match(/[a-z][\w-]*/g)])];
    const outcomes = runCommands(
      entry,
      folder,
      tried.map((text) => [command, flag, text, '--help']),
    );
    const taken = tried.filter((_, at) => outcomes[at].status === 0);
    return taken.includes('?') ? [] : taken;
  };
  const known = new Map();
  const onceForEach = (command, flag) => {
    const key = JSON.stringify(flag);
    if (!known.has(key)) known.set(key, valuesOf(command, flag));
    return known.get(key);
  };
  const flagsOf = (command) => flagsIn(runCommands(entry, folder, [`${command} --help`])[0].stdout);
  return Object.fromEntries(
    commands.map((command) => [
      command,
      Object.fromEntries(flagsOf(command).map((flag) => [flag.flag, onceForEach(command, flag)])),
    ]),
  );
}

/** Values that between them have every choice and every field of a JSON Schema. */
function samplesOf(node) {
  if (node.anyOf) return node.anyOf.flatMap(samplesOf);
  if (node.enum) return node.enum;
  if (node.prefixItems) return [node.prefixItems.map((item) => samplesOf(item)[0])];
  if (node.type === 'array') return [samplesOf(node.items)];
  if (node.type === 'object') {
    const fields = Object.entries(node.properties ?? {}).map(([key, field]) => [key, samplesOf(field)]);
    return Array.from({ length: Math.max(1, ...fields.map(([, values]) => values.length)) }, (_, at) =>
      Object.fromEntries(fields.map(([key, values]) => [key, values[at % values.length]])),
    );
  }
  if (node.type === 'number') return [node.default ?? (node.minimum >= 1 ? node.minimum + 0.5 : 0.75)];
  return [{ integer: Math.max(1, node.minimum), string: 'a', boolean: true, null: null }[node.type] ?? null];
}

/** By job and field: values that it takes. The parts that have a schema of their own are left to that. */
function jobInputs({ input }) {
  return Object.fromEntries(
    Object.entries(jsonSchemaOf(input).properties).map(([field, node]) => {
      const samples = [...SCHEMAS, 'runs', 'files'].includes(field) ? [] : samplesOf(node);
      return [field, samples.filter((sample) => input.shape[field].safeParse(sample).success)];
    }),
  );
}

if (!existsSync(RELEASE)) await makeStoredFiles(entry, RELEASE);
const folder = mkdtempSync(join(os.tmpdir(), 'meshwright-'));
try {
  copyRelease(folder);
  const project = await library.openProject(join(folder, 'project.meshwright'), { readOnly: true });
  project.close();
  const design = readJson(folder, 'designs/xy.json');
  const surface = {
    flags: flagsOnOffer(folder),
    ...useCommands(entry, folder),
    exports: Object.fromEntries(Object.entries(library).map(([name, value]) => [name, typeof value])),
    types: typesExportedBy(checkout),
    projectMembers: [...Object.keys(project), ...Object.getOwnPropertyNames(Object.getPrototypeOf(project))],
    schemas: Object.fromEntries(
      ['design', ...SCHEMAS].map((name) => {
        const fields = Object.entries(fieldsOfSchema(jsonSchemaOf(library[`${name}Schema`])));
        const isOwn = ([path]) => name !== 'design' || !SCHEMAS.some((part) => path.startsWith(`.${part}.`));
        return [name, Object.fromEntries(fields.filter(isOwn))];
      }),
    ),
    jobInputs: Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, jobInputs(job)])),
    outputs: await useLibrary(library, folder),
    toolOutputs: {
      'verify-rtl': fieldsOf([await library.run('verify-rtl', { design, cycles: 20_000 })]),
      synthesize: fieldsOf([await library.run('synthesize', { design, library: 'a.lib' }, { liberty: LIBERTY })]),
    },
  };
  // One line for each flag or field.
  const lines = (value, depth) =>
    depth === 0 || typeof value !== 'object' || Array.isArray(value)
      ? JSON.stringify(value)
      : `{\n${Object.entries(value)
          .map(([key, inner]) => `${JSON.stringify(key)}: ${lines(inner, depth - 1)}`)
          .join(',\n')}\n}`;
  writeFileSync(join(RELEASE, 'surface.json'), `${lines(surface, 3)}\n`);
} finally {
  rmSync(folder, { recursive: true });
}
