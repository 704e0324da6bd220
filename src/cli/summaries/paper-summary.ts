import type { PaperResult } from '../../core/model/paper-result.ts';
import { claimCells, describeEnding } from '../../core/present/paper-wording.ts';
import { textTable, wrapped } from './text-table.ts';

export function paperSummary({ subject, credit, ending, setup, claims, causes, tables }: PaperResult): string[] {
  const list = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.flatMap((line) => wrapped(`- ${line}`, '  '))] : [];
  const rows = claims.map(claimCells).map(({ what, paper, ours, verdict }) => [what, paper, ours, verdict]);
  return [
    `${subject}. ${describeEnding({ ending, claims })}.`,
    ...wrapped(credit),
    '',
    ...textTable([['', 'The paper', 'Ours', ''], ...rows], [1, 2]),
    ...list('Why', causes),
    ...tables.flatMap(({ title, head, rows: cells }) => [
      ...['', title],
      ...textTable([head, ...cells], [...head.keys()].slice(1)),
    ]),
    ...list('Set-up', setup),
  ];
}
