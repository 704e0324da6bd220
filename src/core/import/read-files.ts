// Containers turn files into sheets of cells, layouts turn the tables on them into statements, and those are joined
// into requirements.

import { InputError, parseInput } from '../model/input-error.ts';
import { requirementsSchema, type Requirements } from '../model/requirements.ts';
import { assembleRequirements } from './assemble-requirements.ts';
import type { Correction, ImportChoices, TableRole } from './choices.ts';
import { readSheets } from './containers/read-sheets.ts';
import { Findings } from './findings.ts';
import { layouts } from './layouts/registry.ts';
import { placeIn, type InputFile, type Sheet } from './sheet.ts';
import { noStatements, type Statements } from './statements.ts';
import { applyCorrections } from './tables/corrections.ts';
import { dataRows } from './tables/data-rows.ts';
import { findTables } from './tables/find-tables.ts';
import { TableReader, type ReadingContext } from './tables/table-reader.ts';
import type { FoundTable } from './layouts/layout.ts';
import { parseUnits } from './values/given-units.ts';
import { keyword } from './values/headings.ts';
import { provenDecimalMarks, type DecimalMark } from './values/numbers.ts';

export interface ImportOptions extends ImportChoices {
  /** Takes figures without a unit as they stand, for jobs that only weigh flows against each other. */
  unitOptional?: boolean;
}

export interface ReadTable extends FoundTable {
  role: TableRole;
  meanings: Map<number, string>;
}

export interface Reading {
  /** Absent if there is a problem. */
  requirements?: Requirements;
  findings: Findings;
  sheets: Sheet[];
  tables: ReadTable[];
  /** The user's corrections that found their tables, where these now stand. */
  corrections: Map<Correction, Correction>;
}

/** Numbers in columns like these say nothing of how the figures are written. */
const NOT_FIGURES =
  /^(tile|position|lock(ed)?|mode|version|rev|no|id|source|src|from|destination|dst|to|comments?|notes?)$/;

/** Throws only where reading cannot go on: past a limit, or on a bad option. */
export function readFiles(files: InputFile[], options: ImportOptions): Reading {
  if (files.length === 0) throw new InputError('There are no files to import.');
  const { unit, unitOptional = false, clockMHz, packetBytes, urgent, bandwidthMBps } = options;
  const reading: Reading = { findings: new Findings(), sheets: [], tables: [], corrections: new Map() };
  const { findings } = reading;
  const units = { byDimension: parseUnits(unit), optional: unitOptional, clockMHz, packetBytes };
  const statements = noStatements();
  // The order of cores and flows steers the seeded searches, so it must not depend on the order of the files.
  const sorted = files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  for (const file of sorted) {
    const tables = tablesIn(file, options, reading, statements);
    readTables(tables, { findings, units, urgent, decimalMark: decimalMarkOf(tables, options) }, reading, statements);
  }
  for (const { file, sheet, range } of options.tables?.filter((one) => !reading.corrections.has(one)) ?? []) {
    findings.warning(
      { file, sheet, row: range.top },
      'the table that was corrected here is gone or has another header, so the correction is dropped.',
    );
  }

  // With no traffic table, every name in the other tables would be reported as unknown.
  const rule = { bandwidthMBps, isOptional: unitOptional };
  const requirements =
    statements.mentions.all.length > 0 ? assembleRequirements(statements, rule, findings) : undefined;
  const origin = sorted.map(({ name }) => name).join(', ');
  if (!findings.hasProblems && !requirements?.flows.length) {
    findings.problem({ file: origin }, 'no table gives a bandwidth between two cores.');
  }
  return findings.hasProblems
    ? reading
    : { ...reading, requirements: parseInput(requirementsSchema, requirements, origin) };
}

function tablesIn(file: InputFile, options: ImportOptions, reading: Reading, statements: Statements): FoundTable[] {
  const { findings } = reading;
  const sheets = readSheets(file, findings, options);
  const cuts = sheets.map((sheet) => {
    reading.sheets.push(sheet);
    const { applied, tables, rest } = applyCorrections(sheet, options.tables ?? []);
    for (const [given, correction] of applied) reading.corrections.set(given, correction);
    return { sheet: { ...sheet, rows: rest }, corrected: tables, isCorrected: applied.size > 0 };
  });
  const search = (isLenient: boolean) => cuts.map((cut) => ({ ...cut, ...findTables(cut.sheet, isLenient, findings) }));
  const strict = search(false);
  const contents = strict.some(({ tables, isCorrected }) => tables.length > 0 || isCorrected) ? strict : search(true);
  const tables = contents.flatMap((found) =>
    [...found.corrected, ...found.tables].sort((a, b) => a.header.index - b.header.index),
  );
  const notes = contents.flatMap((found) => found.notes);
  const unrecognised = contents.filter((found) => found.isUnrecognised);
  const expected = `Expected the header of ${layouts.map(({ description }) => description).join(', or ')}.`;
  if (tables.length > 0 || contents.some(({ isCorrected }) => isCorrected)) {
    for (const { sheet, isCorrected } of unrecognised) {
      if (isCorrected)
        findings.warning(
          placeIn(sheet, sheet.rows[0].index),
          'no further table is recognised, so the rest of the sheet is not read.',
        );
      else findings.warning(placeIn(sheet), `no table is recognised, so the sheet is not read. ${expected}`);
    }
  } else if (unrecognised.length > 0) {
    findings.problem({ file: file.name }, `no table is recognised. ${expected}`);
  } else if (sheets.length > 0 && notes.length === 0) {
    findings.problem({ file: file.name }, 'the file is empty.');
  }
  statements.notes = statements.notes.concat(notes);
  return tables;
}

function decimalMarkOf(tables: FoundTable[], { decimal }: ImportOptions): DecimalMark | undefined {
  if (decimal) return decimal === 'comma' ? ',' : '.';
  const marks = new Set<DecimalMark>();
  for (const { header, rows } of tables) {
    const others = new Set(
      [...header.cells].filter(([, { text }]) => NOT_FIGURES.test(keyword(text))).map(([column]) => column),
    );
    provenDecimalMarks(rows, (column) => !others.has(column), marks);
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

function readTables(tables: FoundTable[], context: ReadingContext, reading: Reading, statements: Statements): void {
  for (const found of tables) {
    const headed = {
      ...found,
      titles: [...found.titles],
      header: found.layout.completeHeader?.(found) ?? found.header,
    };
    const table = { ...headed, rows: dataRows(headed, context.findings) };
    const reader = new TableReader(table, context);
    reading.tables.push({ ...table, role: found.layout.read(reader, statements), meanings: reader.meanings });
  }
}
