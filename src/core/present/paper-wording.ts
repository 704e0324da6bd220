// What the app and the command line say of a paper's experiment.

import type { Claim, PaperResult } from '../model/paper-result.ts';
import { formatNumber, formatPercent, signedPercent } from '../model/units.ts';
import type { Listing } from './listing.ts';

export function describeEnding({ ending, claims }: Pick<PaperResult, 'ending' | 'claims'>): string {
  if (ending === 'reproduced') return 'Reproduced';
  const own = claims.filter(({ kind }) => kind !== 'baseline');
  const held = own.filter(({ holds }) => holds).length;
  return held > 0 ? `Not reproducible in full: ${held} of ${own.length} claims hold` : 'Not reproducible';
}

function figureOf({ unit, kind }: Claim, value: number | null): string {
  if (value === null) return '–';
  if (unit === '%') return kind === 'baseline' ? formatPercent(value) : signedPercent(value);
  return `${formatNumber(value, 3)} ${unit}`.trimEnd();
}

export function claimCells(claim: Claim): Record<'what' | 'paper' | 'ours' | 'verdict', string> {
  const { what, kind, paper, ours, holds } = claim;
  const verdicts = kind === 'baseline' ? ['Differs', 'Agrees'] : ['Does not hold', 'Holds'];
  return {
    what,
    paper: kind === 'ordering' ? (paper > 0 ? 'Higher' : 'Lower') : figureOf(claim, paper),
    ours: figureOf(claim, ours),
    verdict: verdicts[Number(holds)],
  };
}

export function claimListing({ claims }: PaperResult): Listing {
  return {
    title: 'Claims',
    note: "A figure holds if ours is within a third of the paper's.",
    columns: [{ heading: '' }, { heading: 'The paper', isFigure: true }, { heading: 'Ours', isFigure: true }],
    rows: claims.map(claimCells).map(({ what, paper, ours }) => [what, paper, ours]),
  };
}

export function evidenceListings({ tables }: PaperResult): Listing[] {
  return tables.map(({ title, head, rows }) => ({
    ...{ title, note: '', rows },
    columns: head.map((heading, at) => ({ heading, isFigure: at > 0 })),
  }));
}
