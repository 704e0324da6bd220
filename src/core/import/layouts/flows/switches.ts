// A column that says of each row whether it counts.

import type { Offer } from '../../choices.ts';
import { quote } from '../../findings.ts';
import type { Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import type { Column } from '../../values/headings.ts';

const YES = /^(yes|y|true|t|1|x|ja|oui|s[ií]|да|是|はい|예|wahr|vrai|[✓✔☑✅•●○]\ufe0f?)$/iu;
const NO = /^(no|n|false|f|0|nein|non|нет|否|いいえ|falsch|faux|[✗✘✕×☐❌]\ufe0f?)$/iu;
/** These mean the same under "Enabled" and under "Disabled". */
const ON = /^(on|enabled?|active|included?|used|in use|present|valid|ok)$/i;
const OFF =
  /^(off|disabled?|inactive|excluded?|unused|not used|removed|descoped|out of scope|cancell?ed|cut|gated|deleted|dropped|obsolete|deprecated|skip(ped)?|ignored?|absent)$/i;
const TICK = /^[✓✔☑✅○]/u;

export function isSwitchWord(text: string): boolean {
  return [YES, NO, ON, OFF].some((words) => words.test(text));
}

export function saysOff(text: string): boolean {
  return OFF.test(text);
}

/** Whether a row has a mark. A blank is none. */
export function isMarked(table: TableReader, row: Row, column: Column): boolean {
  const text = table.isBlank(row, column) ? 'no' : (table.text(row, column) ?? '');
  if (!isSwitchWord(text)) table.refuse(row, column, 'is neither a mark nor blank');
  return YES.test(text) || ON.test(text);
}

/** Whether a row counts. `isContinued` tells of a row that belongs to the one above. */
export function switchOf(table: TableReader, column: Column | undefined): (row: Row, isContinued: boolean) => boolean {
  if (!column) return () => true;
  const yesIsOn = column.role === 'enabled';
  const texts = new Set(table.rows.map((row) => row.cells.get(column.index)?.text ?? ''));
  const hasTicks = [...texts].some((text) => TICK.test(text));
  // In a column of states that the user calls a switch, such as draft and removed, only some are off.
  const isOfStates = table.header.cells.get(column.index)?.given && [...texts].some(saysOff);
  const stateOf = (text: string): boolean | undefined => {
    // Beside ticks, an x is a cross.
    if (NO.test(text) || (hasTicks && /^x$/i.test(text))) return !yesIsOn;
    if (YES.test(text)) return yesIsOn;
    return OFF.test(text) ? false : ON.test(text) || (isOfStates && text !== '') ? true : undefined;
  };
  const states = new Set([...texts].map(stateOf));
  // Where only the rows that are off are marked, the others are on. Where only those that are on are, they may not be.
  const isBlankOn = !states.has(true) || !yesIsOn;
  const offers: Offer[] = ['yes', 'no'].map((value) => {
    const label = `such rows ${(value === 'yes') === yesIsOn ? 'count' : 'are left out'}`;
    return { label, choice: 'fill', key: column.role, value };
  });
  let above = true;
  return (row, isContinued) => {
    const text = table.isBlank(row, column) ? column.fill?.text : table.text(row, column);
    const state = text === undefined ? undefined : stateOf(text);
    if (text !== undefined && state === undefined) {
      table.problem(row, column, `${quote(text)} is neither yes nor no.`, {
        offers: [table.offer(column, 'ignore', 'all rows count')],
      });
    } else if (text === undefined && (!isBlankOn || (isContinued && !above))) {
      table.problem(row, column, `the cell under ${table.heading(column)} is blank. Does the row count?`, { offers });
    }
    above = state ?? above;
    return state ?? true;
  };
}
