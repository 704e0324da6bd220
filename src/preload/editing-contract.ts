// The part of the contract that keeps edits, and saves pictures.
import { z } from 'zod';
import type { SavedWork } from '../core/model/work.ts';
import type { StoredImport } from '../store/records.ts';

export const editingSchemas = {
  /** A `SavedWork` as JSON text. `path` must be the open project's. */
  saveWork: z.strictObject({ path: z.string(), json: z.string() }),
  readWork: z.strictObject({}),
  /** Stores edited requirements, given as JSON text, as a new import of the same files. */
  keepRequirements: z.strictObject({ importId: z.int().min(1), json: z.string() }),
  savePicture: z.strictObject({
    name: z.string().max(200),
    format: z.enum(['svg', 'png']),
    bytes: z.instanceof(Uint8Array),
  }),
};

export interface EditingAnswers {
  saveWork: null;
  readWork: SavedWork | null;
  keepRequirements: Omit<StoredImport, 'requirements'>;
  savePicture: { path: string } | null;
}
