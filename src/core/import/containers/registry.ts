import type { BinaryContainer, TextContainer } from './container.ts';
import { delimitedText } from './delimited-text.ts';
import { noximTable } from './noxim-table.ts';
import { spacedText } from './spaced-text.ts';
import { tgff } from './tgff.ts';
import { vprFlows } from './vpr-flows.ts';
import { workbook } from './workbook.ts';

/** In both lists, the first that recognises a file reads it. */
export const binaryContainers: BinaryContainer[] = [workbook];
export const textContainers: TextContainer[] = [vprFlows, tgff, noximTable, spacedText, delimitedText];
