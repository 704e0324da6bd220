import { formatNumber } from '../../model/units.ts';
import { markup, type Content, type Markup } from '../markup.ts';

export interface TableColumn<Row> {
  heading: string;
  cell: (row: Row) => Content;
  /** Set flush right. */
  isFigure?: boolean;
}

export function figureColumn<Row>(heading: string, value: (row: Row) => number | null): TableColumn<Row> {
  const cell = (row: Row): string => {
    const figure = value(row);
    return figure === null
      ? '–'
      : formatNumber(figure, Math.abs(figure) >= 1e4 ? String(Math.round(Math.abs(figure))).length : 4);
  };
  return { heading, cell, isFigure: true };
}

export function table<Row>(rows: Row[], columns: TableColumn<NoInfer<Row>>[]): Markup {
  const alignment = columns.map(({ isFigure }) => isFigure && markup` class="figure"`);
  const headings = columns.map(({ heading }, at) => markup`<th scope="col"${alignment[at]}>${heading}</th>`);
  const line = (row: Row): Markup =>
    markup`<tr>${columns.map(({ cell }, at) => markup`<td${alignment[at]}>${cell(row)}</td>`)}</tr>\n`;
  return markup`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>
    ${rows.map(line)}</tbody></table></div>`;
}

/** A part that the reader can fold away. It needs no script. */
export function fold(summary: Content, content: Content, start: 'open' | 'closed' = 'open'): Markup {
  return markup`<details${start === 'open' && markup` open`}><summary>${summary}</summary>${content}</details>\n`;
}
