// What an export has written into a folder, so that the next one can tell its own files from the user's.

import { createHash } from 'node:crypto';
import { z } from 'zod';

export const MANIFEST = '.meshwright-rtl.json';
const FORMAT = 'meshwright-rtl';

/** Within the folder. A manifest may have been edited, and what it names may be removed. */
export const isPlainName = (name: string): boolean => name.split('/').every((part) => /^\w[\w.-]*$/.test(part));

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(1),
  /** The SHA-256 of each file, by name. */
  files: z.record(z.string().refine(isPlainName), z.string()),
});

/** Version control may change line ends, which is no edit. */
export function hashOf(content: string | Buffer): string {
  const text = Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n');
  return createHash('sha256').update(text, 'latin1').digest('hex');
}

export function formatManifest(hashes: Map<string, string>): string {
  const files = Object.fromEntries([...hashes].sort(([a], [b]) => (a < b ? -1 : 1)));
  return `${JSON.stringify({ format: FORMAT, version: 1, files }, null, 2)}\n`;
}

/** Nothing, if it is damaged or of a later version. */
export function parseManifest(content: Buffer): Map<string, string> | undefined {
  try {
    return new Map(Object.entries(manifestSchema.parse(JSON.parse(content.toString())).files));
  } catch {
    return undefined;
  }
}
