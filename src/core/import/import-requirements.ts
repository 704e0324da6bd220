import { InputError, parseInput } from '../model/input-error.ts';
import { requirementsSchema, type Requirements } from '../model/requirements.ts';
import { assembleRequirements } from './assemble-requirements.ts';
import { containers } from './containers/registry.ts';
import { findTables } from './find-tables.ts';
import { Findings } from './findings.ts';
import { IMPORT_FORMATS } from './formats.ts';
import { layouts } from './layouts/registry.ts';
import { placeIn, type InputFile } from './sheet.ts';
import { noStatements, type Statements } from './statements.ts';
import { TableReader } from './table-reader.ts';
import { parseGivenUnits, type GivenUnits } from './values/given-units.ts';
import { provenDecimalMarks } from './values/numbers.ts';

export interface ImportOptions {
  /** For figures whose file names no clear unit: one of bandwidth, one of time, or both, as in `MB/s,ns`. */
  unit?: string;
  /** Takes figures without a unit as they stand, for jobs that only weigh flows against each other. */
  unitOptional?: boolean;
}

export interface Imported {
  requirements: Requirements;
  warnings: string[];
}

/**
 * Containers turn files into sheets of cells, layouts turn the tables on them into statements, and those are joined
 * into requirements. Throws an `InputError` with every problem that was found on the way.
 */
export function importRequirements(files: InputFile[], options: ImportOptions = {}): Imported {
  if (files.length === 0) throw new InputError('There are no files to import.');
  const units = parseGivenUnits(options.unit, options.unitOptional ?? false);
  const findings = new Findings();
  const statements = noStatements();
  // The order of cores and flows steers the seeded searches, so it must not depend on the order of the files.
  const sorted = files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  for (const file of sorted) readFile(file, units, statements, findings);

  // With no traffic table, every name in the other tables would be reported as unknown.
  const requirements = statements.mentions.length > 0 ? assembleRequirements(statements, findings) : undefined;
  const problems = findings.messages('problem');
  if (problems.length > 0) throw new InputError(problems);
  const warnings = findings.messages('warning');
  const origin = sorted.map(({ name }) => name).join(', ');
  if (!requirements?.flows.length) {
    throw new InputError([`${origin}: no table gives a bandwidth between two cores.`, ...warnings]);
  }
  return { requirements: parseInput(requirementsSchema, requirements, origin), warnings };
}

function readFile(file: InputFile, units: GivenUnits, statements: Statements, findings: Findings): void {
  const place = { file: file.name };
  const container = containers.find((candidate) => candidate.recognises(file.bytes));
  if (!container) {
    findings.problem(place, `this is not a file that can be imported (${IMPORT_FORMATS.join(', ')}).`);
    return;
  }
  const sheets = container.read(file, findings);
  const contents = sheets.map((sheet) => ({ sheet, ...findTables(sheet, findings) }));
  const tables = contents.flatMap((found) => found.tables);
  const notes = contents.flatMap((found) => found.notes);
  const unrecognised = contents.filter((found) => found.isUnrecognised);
  const expected = `Expected the header of ${layouts.map(({ description }) => description).join(', or ')}.`;
  if (tables.length > 0) {
    for (const { sheet } of unrecognised) {
      findings.warning(placeIn(sheet), `no table is recognised, so the sheet is not read. ${expected}`);
    }
  } else if (unrecognised.length > 0) {
    findings.problem(place, `no table is recognised. ${expected}`);
  } else if (sheets.length > 0 && notes.length === 0) {
    findings.problem(place, 'the file is empty.');
  }
  statements.notes = statements.notes.concat(notes);
  const marks = [...provenDecimalMarks(tables.flatMap(({ table }) => table.rows))];
  const decimalMark = marks.length === 1 ? marks[0] : undefined;
  for (const { layout, table } of tables) {
    layout.read(new TableReader(table, { findings, units, decimalMark }), statements);
  }
}
