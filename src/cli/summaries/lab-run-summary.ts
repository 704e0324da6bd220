import type { LabRun } from '../../core/model/lab-run.ts';
import { LAB_JOB_TITLES, labComparison, labRunTitle, type LabelledRun } from '../../core/present/lab-runs.ts';
import { paperSummary } from './paper-summary.ts';
import { rankingSummary } from './ranking-summary.ts';
import { simulationSummary } from './simulation-summary.ts';
import { sweepSummary } from './sweep-summary.ts';
import { listingLines } from './transaction-lines.ts';

function resultLines(run: LabRun): string[] {
  switch (run.job) {
    case 'simulate':
      return simulationSummary(run.output);
    case 'sweep':
      return sweepSummary(run.output);
    case 'rank':
      return rankingSummary(run.output);
    case 'paper':
      return paperSummary(run.output);
  }
}

/** One run as its command printed it, or several side by side. */
export function labRunSummary(runs: LabelledRun[]): string[] {
  const titles = runs.map(({ label, run }) => `${label}. ${LAB_JOB_TITLES[run.job]}: ${labRunTitle(run)}`);
  if (runs.length === 1) return [...titles, '', ...resultLines(runs[0].run)];
  return [...titles, ...labComparison(runs).flatMap((listing) => listingLines(listing, Infinity))];
}
