import type { Offer } from './choices.ts';
import type { Findings } from './findings.ts';
import { hasFigures, isFigure, placeIn, sheetLabel, type Sheet } from './sheet.ts';
import type { Mentions } from './statements.ts';

const SEARCHED_ROWS = 200;

export function sheetOffer(sheet: Sheet, value: 'read' | 'ignore', label: string): Offer {
  return { label, choice: 'sheets', key: sheetLabel(sheet), value };
}

/** A sheet on which no table is recognised may still hold traffic, if it has two known cores beside a figure. */
export function askAboutUnreadSheet(sheet: Sheet, mentions: Mentions, findings: Findings): void {
  const cores = new Set(mentions.all.map(({ name }) => name.toLowerCase()));
  const row = sheet.rows.slice(0, SEARCHED_ROWS).find((one) => {
    const names = [...one.cells.values()].filter((cell) => !isFigure(cell) && cores.has(cell.text.toLowerCase()));
    return hasFigures(one) && new Set(names.map(({ text }) => text)).size > 1;
  });
  if (!row) return;
  findings.problem(
    placeIn(sheet, row.index),
    'no table is recognised, but the row has two cores and a figure. Is this traffic?',
    {
      offers: [
        sheetOffer(sheet, 'read', 'the sheet lists traffic'),
        sheetOffer(sheet, 'ignore', 'it is not to be read'),
      ],
    },
  );
}
