// Programs that were written against a release keep working. Anything may be added; nothing may go or change its type.

import { beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { useBuiltCommand } from '../src/cli/testing/built-command.ts';
import { ROOT } from './commands.ts';
import { brokenInputs, brokenOutputs, fieldsOf, fieldsOfSchema } from './testing/compatibility/fields.ts';
import * as uses from './testing/compatibility/uses.ts';

const promised = uses.readJson(uses.RELEASE, 'surface.json');
/** The release's parser let these through, so they are in its record, but its job then refused them. */
const REFUSED_LATER = ['verify --seeds 0.5'];
const command = useBuiltCommand();
let library;
let used;

beforeAll(async () => {
  uses.copyRelease(command.path(''));
  library = await uses.libraryBeside(command.entry());
  used = uses.useCommands(command.entry(), command.path(''));
}, 240_000);

const missingFrom = (now, earlier) => earlier.filter((item) => !now?.includes(item));
/** What `broken` finds for each of the promised things, under its name. */
const findings = (things, broken) =>
  Object.entries(things).flatMap(([name, thing]) => broken(thing, name).map((finding) => `${name}: ${finding}`));

test('every command has its flags, and each flag takes the values that it took', () => {
  const names = Object.keys(promised.flags);
  const everyValue = (name) =>
    Object.entries(promised.flags[name]).flatMap(([flag, values]) =>
      (values ?? []).flatMap((value) => (REFUSED_LATER.includes(`${name} ${flag} ${value}`) ? [] : [flag, value])),
    );
  const lines = names.map((name) => [name, ...everyValue(name), '--help']);
  const outcomes = uses.runCommands(command.entry(), command.path(''), lines);
  expect(outcomes.map(({ stderr }) => stderr).join('')).toBe('');
  const broken = (flags, name) => {
    const now = uses
      .flagsIn(outcomes[names.indexOf(name)].stdout)
      .map(({ flag, value }) => flag + (value ? ' VALUE' : ''));
    return missingFrom(
      now,
      Object.entries(flags).map(([flag, values]) => flag + (values ? ' VALUE' : '')),
    );
  };
  expect(findings(promised.flags, broken)).toEqual([]);
});

test('commands end with the same status, and print every field', () => {
  expect(used.statuses).toMatchObject(promised.statuses);
  expect(findings(promised.fields, (fields, name) => brokenOutputs(fields, used.fields[name]))).toEqual([]);
});

test('every routing method, pattern, format and example is still on offer', () => {
  expect(findings(promised.offers, (names, kind) => missingFrom(used.offers[kind], names))).toEqual([]);
});

test('exports have the same files, sheets, columns and RTL ports', () => {
  expect(missingFrom(used.files, promised.files)).toEqual([]);
  expect(missingFrom(used.rtlPorts, promised.rtlPorts)).toEqual([]);
  for (const [stored, written] of [
    ['results.xlsx', 'd.xlsx'],
    ['template.xlsx', 't.xlsx'],
    ['flows.csv', 'd.csv'],
  ]) {
    const now = uses.headingsIn(command.path(written));
    expect(findings(uses.headingsIn(command.path(stored)), (heads, sheet) => missingFrom(now[sheet], heads))).toEqual(
      [],
    );
  }
});

test('the library has every export and type, and a project every member', async () => {
  expect(Object.fromEntries(Object.entries(library).map(([name, value]) => [name, typeof value]))).toMatchObject(
    promised.exports,
  );
  expect(missingFrom(uses.typesExportedBy(ROOT), promised.types)).toEqual([]);
  const project = await library.openProject(command.path('project.meshwright'), { readOnly: true });
  project.close();
  expect(promised.projectMembers.filter((name) => !(name in project))).toEqual([]);
});

test('the schemas take every field and choice, and ask for nothing new', () => {
  const fieldsNow = (name) =>
    fieldsOfSchema(z.toJSONSchema(library[`${name}Schema`], { io: 'input', unrepresentable: 'any' }));
  const isOwn = (name, finding) => name !== 'design' || !/^\.(requirements|settings|technology)\./.test(finding);
  const broken = (fields, name) => brokenInputs(fields, fieldsNow(name)).filter((finding) => isOwn(name, finding));
  expect(findings(promised.schemas, broken)).toEqual([]);
});

test('every job takes the fields and values that it took', async () => {
  const objections = [];
  for (const [job, fields] of Object.entries(promised.jobInputs)) {
    for (const [field, values] of Object.entries(fields)) {
      // Without a sample, the field need only be known.
      const found = await Promise.all(
        (values.length > 0 ? values : [null]).map((value) => uses.objectionsTo(library, job, field, value)),
      );
      objections.push(
        ...found.flat().filter((problem) => values.length > 0 || !problem.startsWith(`${job}: ${field}`)),
      );
    }
  }
  expect(objections).toEqual([]);
});

test("the library's functions, jobs and projects give every field", async () => {
  const now = await uses.useLibrary(library, command.path(''));
  expect(findings(promised.outputs, (fields, name) => brokenOutputs(fields, now[name]))).toEqual([]);
});

test('the checks themselves notice a field that is renamed, retyped or newly asked for, and allow one that is added', () => {
  const earlier = fieldsOf([{ flows: [{ met: true, ns: 1 }] }]);
  expect(brokenOutputs(earlier, fieldsOf([{ flows: [{ met: true, ns: 2, path: [] }] }]))).toEqual([]);
  expect(brokenOutputs(earlier, fieldsOf([{ flows: [{ isMet: true, ns: '1' }] }]))).toEqual([
    '.flows[].met is gone',
    '.flows[].ns was number and is string',
  ]);
  const taking = (shape) => fieldsOfSchema(z.toJSONSchema(z.object(shape), { io: 'input' }));
  const was = taking({ kind: z.enum(['a', 'b']) });
  expect(brokenInputs(was, taking({ kind: z.enum(['a', 'b', 'c']), more: z.int().optional() }))).toEqual([]);
  expect(brokenInputs(was, taking({ kind: z.enum(['a']), more: z.int() }))).toEqual([
    '.kind is no longer "b"',
    '.more is new and required',
  ]);
});
