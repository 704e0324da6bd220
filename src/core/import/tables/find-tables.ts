import { quote, type Findings } from './findings.ts';
import type { Layout } from './layouts/layout.ts';
import { layouts } from './layouts/registry.ts';
import { hasFigures, placeIn, rowText, sheetLabel, type Row, type Sheet } from './sheet.ts';
import type { Table } from './table-reader.ts';

export interface SheetContents {
  tables: { layout: Layout; table: Table }[];
  notes: string[];
  /** The sheet holds something, but neither a table nor only notes. */
  isUnrecognised: boolean;
}

const NOTE = /^(?:# ?)?(?:note|credit):,? (.+)$/i;
const NOTES_TITLE = /^(notes?|read ?me|about|credits?):?$/i;
/** `#` alone heads a column of row numbers, and `#3` is one of them. */
const COMMENT = /^(#(?!\d*$)|\/\/)/;

/** Cuts a sheet at each row that a layout knows as its header. */
export function findTables(sheet: Sheet, findings: Findings): SheetContents {
  const contents: SheetContents = { tables: [], notes: [], isUnrecognised: false };
  const preamble: Row[] = [];
  let rows = preamble;
  for (const row of sheet.rows) {
    const note = NOTE.exec(rowText(row));
    const layout = note ? undefined : layouts.find((candidate) => candidate.isHeader(row));
    if (note) {
      contents.notes.push(note[1]);
    } else if (layout) {
      const above = rows.splice(rows === preamble ? 0 : startOfTitles(rows));
      const titles = above.filter((title) => isTitle(sheet, title, findings)).map(rowText);
      const previous = contents.tables.at(-1)?.table;
      // A header that is merely repeated, as on each printed page, continues its table.
      const continues = titles.length === 0 && previous && rowText(previous.header) === rowText(row);
      rows = [];
      contents.tables.push({
        layout,
        table: { sheet, titles: continues ? previous.titles : titles, header: row, rows },
      });
    } else {
      rows.push(row);
    }
  }
  for (const { table } of contents.tables) table.rows = dataRows(table, findings);
  if (preamble.length > 0 && (NOTES_TITLE.test(sheetLabel(sheet)) || NOTES_TITLE.test(rowText(preamble[0])))) {
    contents.notes.push(...preamble.map(rowText).filter((text) => !NOTES_TITLE.test(text)));
  } else {
    contents.isUnrecognised = preamble.length > 0;
  }
  return contents;
}

function isComment({ cells }: Row): boolean {
  const [first] = cells.values();
  return !first.fault && COMMENT.test(first.text);
}

/** Two cells may still be prose: a comma splits a title in a CSV file. */
function isProse(row: Row): boolean {
  return isComment(row) || (row.cells.size <= 2 && !hasFigures(row));
}

/** Where the rows of one table end and the titles of the next begin. */
function startOfTitles(rows: Row[]): number {
  let start = rows.length;
  while (start > 0 && isProse(rows[start - 1])) start--;
  // Two names right under a table are more likely a flow that lacks its bandwidth. A title has several words.
  const isBareRow = (row: Row): boolean =>
    row.cells.size === 2 && [...row.cells.values()].every(({ text }) => !text.includes(' '));
  while (start > 0 && start < rows.length && rows[start].index === rows[start - 1].index + 1 && isBareRow(rows[start]))
    start++;
  return start;
}

function isTitle(sheet: Sheet, row: Row, findings: Findings): boolean {
  if (row.cells.size === 1 || isComment(row) || !hasFigures(row)) return true;
  findings.warning(placeIn(sheet, row.index), `${quote(rowText(row))} stands above the header, and is not read.`);
  return false;
}

/** Leaves out comments and lines of prose, and reports values that stand under no heading. */
function dataRows({ sheet, header, rows }: Table, findings: Findings): Row[] {
  return rows.filter((row) => {
    const [first] = row.cells.values();
    const isRemark = row.cells.size === 1 && !first.fault && first.text.includes(' ') && !hasFigures(row);
    if (isComment(row) || isRemark) {
      if (isRemark ? !isComment(row) : hasFigures(row)) {
        findings.warning(placeIn(sheet, row.index), `${quote(rowText(row))} is taken as a remark, and is not read.`);
      }
      return false;
    }
    const strays = [...row.cells].filter(([column]) => !header.cells.has(column));
    const [firstHeading] = header.cells.keys();
    for (const [column, cell] of strays) {
      const message = `${quote(cell.text)} stands under no heading`;
      if (column < firstHeading) {
        findings.warning(placeIn(sheet, header.index, column), 'the column has no heading, and is not read.');
      } else if (hasFigures({ index: row.index, cells: new Map([[column, cell]]) })) {
        const hint = sheet.isCommaSeparated ? ' A number with a comma in it needs quotation marks.' : '';
        findings.problem(placeIn(sheet, row.index, column), `${message}.${hint}`);
      } else {
        findings.warning(placeIn(sheet, row.index, column), `${message}, and is not read.`);
      }
    }
    return strays.length < row.cells.size;
  });
}
