// The part of the contract that reads and labels a project's revisions and runs.
import { z } from 'zod';
import type { RevisionSummary, RunSummary } from '../store/records.ts';

const id = z.int().min(1);

export interface History {
  revisions: RevisionSummary[];
  runs: RunSummary[];
}

export const archiveSchemas = {
  readHistory: z.strictObject({}),
  labelRevision: z.strictObject({ revisionId: id, name: z.string().trim().min(1).max(200), note: z.string().max(1e4) }),
};

export interface ArchiveAnswers {
  readHistory: History;
  labelRevision: History;
}
