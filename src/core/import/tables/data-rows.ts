import { quote, type Findings } from '../findings.ts';
import { firstCell, firstColumn, hasFigures, isComment, isFigure, placeIn, rowText, type Row } from '../sheet.ts';
import type { Table } from './table.ts';

/** Leaves out comments and lines of prose, and reports values that stand under no heading. With `hasSections`, a line of one cell is left to the layout. */
export function dataRows(
  { sheet, header, rows, correction, ignored }: Table,
  hasSections: boolean,
  findings: Findings,
): Row[] {
  const firstHeading = firstColumn(header);
  const leftOut = new Set(correction?.columns.map(({ index }) => index));
  return rows.filter((row) => {
    const first = firstCell(row);
    const isSentence = row.line
      ? row.cells.size > header.cells.size + (ignored?.size ?? 0)
      : !hasSections && row.cells.size === 1 && first.text.includes(' ');
    const isRemark = isSentence && !first.fault && !hasFigures(row) && !/->|→/.test(first.text) && !sheet.implied;
    if ((isComment(row) && !sheet.implied) || isRemark) {
      if (isRemark ? !isComment(row) : hasFigures(row)) {
        findings.warning(placeIn(sheet, row.index), `${quote(rowText(row))} is taken as a remark, and is not read.`, {
          isLeftOut: true,
        });
      }
      return false;
    }
    let strays = 0;
    for (const [column, cell] of row.cells) {
      if (header.cells.has(column)) continue;
      strays++;
      if (leftOut.has(column) || ignored?.has(column)) continue;
      const message = `${quote(cell.text)} stands under no heading`;
      if (column < firstHeading) {
        findings.warning(placeIn(sheet, header.index, column), 'the column has no heading, and is not read.');
      } else if (isFigure(cell)) {
        const hint = sheet.isCommaSeparated ? ' A number with a comma in it needs quotation marks.' : '';
        findings.problem(placeIn(sheet, row.index, column), `${message}.${hint}`);
      } else {
        findings.warning(placeIn(sheet, row.index, column), `${message}, and is not read.`);
      }
    }
    return strays < row.cells.size;
  });
}
