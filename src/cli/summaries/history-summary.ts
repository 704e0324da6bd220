import type { RevisionSummary, RunSummary } from '../../store/records.ts';
import { figureCell, textTable } from './text-table.ts';

const REVISION_HEADINGS = [
  'No.',
  'From',
  'Name',
  'Verdict',
  'Area, mm²',
  'Power, mW',
  'Worst slack, ns',
  'Tags',
  'Note',
];
const RUN_HEADINGS = ['No.', 'Job', 'Outcome', 'Revision', 'Seed', 'Started', 'Version'];

export function historySummary(
  revisions: (RevisionSummary & { worstSlackNs: number | null })[],
  runs: RunSummary[],
): string[] {
  const revisionRows = revisions.map((revision) => [
    String(revision.id),
    String(revision.parentId ?? '–'),
    revision.name,
    verdictOf(revision.verified),
    ...[revision.areaMm2, revision.powerMw, revision.worstSlackNs].map(figureCell),
    revision.tags.join(', '),
    revision.note,
  ]);
  const runRows = runs.map((run) => [
    String(run.id),
    run.job,
    run.verified === null ? run.status : verdictOf(run.verified),
    String(run.revisionId ?? '–'),
    String(run.seed),
    run.startedAt,
    run.programVersion,
  ]);
  return [
    ...section('Revisions', REVISION_HEADINGS, revisionRows, [0, 1, 4, 5, 6]),
    ...section('Runs', RUN_HEADINGS, runRows, [0, 3, 4]),
  ];
}

function verdictOf(verified: boolean): string {
  return verified ? 'verified' : 'not verified';
}

function section(title: string, headings: string[], rows: string[][], flushRight: number[]): string[] {
  if (rows.length === 0) return [`${title}: none`, ''];
  const oneLine = rows.map((row) => row.map((cell) => cell.replace(/[\n\t]/g, ' ')));
  return [title, ...textTable([headings, ...oneLine], flushRight), ''];
}
