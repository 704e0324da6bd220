import type { Row } from '../sheet.ts';
import type { Statements } from '../statements.ts';
import type { TableReader } from '../table-reader.ts';

/** A way to arrange requirements in a table. */
export interface Layout {
  /** With the headings that mark it, for the message that says no table was found. */
  description: string;
  isHeader(row: Row): boolean;
  read(table: TableReader, statements: Statements): void;
}
