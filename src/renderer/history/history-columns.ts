import type { RevisionSummary, RunSummary } from '../../store/records.ts';
import { numberColumn, statusColumn, textColumn, type Column } from '../widgets/columns.ts';
import { moment, NO_VALUE } from '../widgets/figures.ts';
import { verifiedStatus, type StatusLabel } from '../widgets/statuses.ts';

const NUMBER = numberColumn<{ id: number }>('No.', undefined, ({ id }) => id, {
  width: 0.55,
  text: ({ id }) => String(id),
});

const RUN_STATUSES: Record<RunSummary['status'], StatusLabel> = {
  done: { tone: 'good', label: 'Done' },
  failed: { tone: 'bad', label: 'Failed' },
  cancelled: { tone: 'neutral', label: 'Cancelled' },
  unfinished: { tone: 'caution', label: 'Unfinished' },
};

function timeColumn<Row>(title: string, isoTime: (row: Row) => string): Column<Row> {
  return { title, width: 2.1, text: (row) => moment(isoTime(row)), number: (row) => Date.parse(isoTime(row)) };
}

function secondsOf({ startedAt, finishedAt }: RunSummary): number | null {
  return finishedAt === null ? null : (Date.parse(finishedAt) - Date.parse(startedAt)) / 1000;
}

export function historyColumns(revisions: RevisionSummary[]): {
  revisions: Column<RevisionSummary>[];
  runs: Column<RunSummary>[];
} {
  const names = new Map<number | null, string>(revisions.map(({ id, name }) => [id, name]));
  return {
    revisions: [
      NUMBER,
      textColumn('Name', (revision) => revision.name, 1.8),
      statusColumn('Verdict', (revision) => verifiedStatus(revision.verified), 1.3),
      numberColumn('Area', 'mm², est.', (revision) => revision.areaMm2, { width: 0.9 }),
      numberColumn('Power', 'mW, est.', (revision) => revision.powerMw, { width: 0.9 }),
      textColumn('Made from', (revision) => names.get(revision.parentId), 1.6),
      timeColumn('Created', (revision) => revision.createdAt),
      textColumn('Note', (revision) => revision.note, 2.6),
    ],
    runs: [
      NUMBER,
      textColumn('Job', (run) => run.job, 0.9),
      statusColumn(
        'Outcome',
        (run) => (run.verified === null ? RUN_STATUSES[run.status] : verifiedStatus(run.verified)),
        1.3,
      ),
      textColumn('Revision', (run) => names.get(run.revisionId), 1.5),
      numberColumn('Seed', undefined, (run) => run.seed, { text: (run) => String(run.seed) }),
      numberColumn('Took', 's', secondsOf, { width: 0.7, text: (run) => secondsOf(run)?.toFixed(1) ?? NO_VALUE }),
      timeColumn('Started', (run) => run.startedAt),
      textColumn('Version', (run) => run.programVersion, 0.85),
      textColumn('Message', (run) => run.message ?? '', 2.6),
    ],
  };
}
