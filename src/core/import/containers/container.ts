import type { ImportChoices } from '../choices.ts';
import type { Findings } from '../findings.ts';
import type { InputFile, Sheet } from '../sheet.ts';

/** A kind of file. It knows how cells are stored, and nothing of what they mean. */
export interface Container<Content> {
  /** The file extensions, without the dot. */
  formats: string[];
  /** Goes by content, because exports often carry the wrong extension. */
  recognises(content: Content): boolean;
  /** Gives no sheets only after reporting why. */
  read(file: string, content: Content, findings: Findings, choices: ImportChoices): Sheet[];
}

export type BinaryContainer = Container<InputFile['bytes']>;

/** Its text is decoded, and every line ends with a line feed. */
export type TextContainer = Container<string>;
