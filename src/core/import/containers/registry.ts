import type { Container } from './container.ts';
import { delimitedText } from './delimited-text.ts';
import { workbook } from './workbook.ts';

/** The first that recognises a file reads it. */
export const containers: Container[] = [workbook, delimitedText];
