import type { Correction } from '../choices.ts';
import type { Row, Sheet } from '../sheet.ts';

export interface Table {
  sheet: Sheet;
  /** The lines above the header. */
  titles: string[];
  /** Two rows of headings are joined into one. Where the file has none, it is made up, and stands on the first row. */
  header: Row;
  rows: Row[];
  /** The user's, which overrides what the file says. */
  correction?: Correction;
  /** The headings of the columns that the user or the format leaves out. They are not in `header`. */
  ignored?: Row['cells'];
  /** It is a flow list by its shape or by the user's word, so its headings may all be unknown. */
  isGuessed?: boolean;
}
