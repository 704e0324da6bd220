// A paper's figures beside ours, and the ending that follows from them.

import type { Claim, PaperResult } from '../../model/paper-result.ts';

const TOLERANCE = 1 / 3;

function finite(value: number | null): number | null {
  return value !== null && Number.isFinite(value) ? value : null;
}

function near(kind: Claim['kind'], what: string, paper: number, value: number | null, unit: string): Claim {
  const ours = finite(value);
  return {
    what,
    kind,
    unit,
    paper,
    ours,
    holds: ours !== null && Math.abs(ours - paper) <= TOLERANCE * Math.abs(paper),
  };
}

/** As a share of the baseline. NaN if either is missing. */
export function change(value: number | null, baseline: number | null): number {
  return (value ?? NaN) / (baseline ?? NaN) - 1;
}

/** Both are shares. */
export function gainClaim(what: string, paper: number, ours: number | null): Claim {
  return near('gain', what, paper, ours, '%');
}

export function baselineClaim(what: string, paper: number, ours: number | null, unit: string): Claim {
  return near('baseline', what, paper, ours, unit);
}

/** `value` is our change, as a share. One smaller than `noise` has no sign. */
export function orderingClaim(what: string, paper: 'higher' | 'lower', value: number | null, noise = 0.02): Claim {
  const [ours, sign] = [finite(value), paper === 'higher' ? 1 : -1];
  return { what, kind: 'ordering', unit: '%', paper: sign, ours, holds: ours !== null && sign * ours > noise };
}

/** A baseline that differs is a cause, and not a claim of the paper's. */
export function endingOf(claims: Claim[]): PaperResult['ending'] {
  const own = claims.filter(({ kind }) => kind !== 'baseline');
  return own.length > 0 && own.every(({ holds }) => holds) ? 'reproduced' : 'not-reproducible';
}
