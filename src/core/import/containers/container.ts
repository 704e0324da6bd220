import type { Findings } from '../findings.ts';
import type { InputFile, Sheet } from '../sheet.ts';

/** A kind of file. It knows how cells are stored, and nothing of what they mean. */
export interface Container {
  /** The file extensions, without the dot. */
  formats: string[];
  /** Goes by content, because exports often carry the wrong extension. */
  recognises(bytes: Uint8Array): boolean;
  /** Gives no sheets only after reporting why. */
  read(file: InputFile, findings: Findings): Sheet[];
}
