// The runs that pass or fail a search's networks, and the chances of luck that they may use up.

import { deriveSeed } from '../math/random.ts';
import { observationsIn, passesClearly, type Evidence } from '../verify/evidence.ts';
import { SIGN_OFF, SIGN_OFF_OR_FAIL, VERIFICATION, type RunBudget } from '../verify/run-budget.ts';
import { meetsEveryLimit, verdictOf } from '../verify/verdict.ts';
import { SEARCH_SEED } from './sizing-context.ts';

/** On the user's seed. Each has a small chance of passing a flow that is just past its limit, and the chances add up. */
const MOST_SIGN_OFFS = 8;
/**
 * The margin that a few among many flows may do with, by sign-off. With all its looks, each run then passes a flow that is
 * at its limit with a chance of about 1.4%, 0.8% and 0.8%, and each later run with 0.2%. Together they stay under 5%.
 */
const LEAST_MARGINS = [1 / 2, 2 / 3, 2 / 3];
/** Those few are mostly rare flows. To see more of them is cheaper than to mend them and start again. */
const THOROUGH: RunBudget = { ...SIGN_OFF_OR_FAIL, leastStretch: 3 };
/** Where runs are cheap, one that is undecided may go on for as long as `verify` would let it. */
const PATIENT: RunBudget = { ...SIGN_OFF, mostStretch: VERIFICATION.mostStretch };

/** The most work of a rehearsal: for each whole share of the cost that it could save, at least, and for a first network. */
const REHEARSAL_WORK = { perSaving: 2.5e9, least: 2e7, first: 6.4e7 };

/** After a run that `isTooShort`. */
export const LONGEST: RunBudget = { ...VERIFICATION, probeShare: SIGN_OFF.probeShare };

/** A run to make, and whether its evidence passes a network. */
export interface Check {
  runBudget: RunBudget;
  seed: number;
  passes(evidence: Evidence): boolean;
}

/** Each check is on new traffic. */
export class SignOffs {
  private readonly seed: number;
  private rehearsals = 0;
  private count = 0;

  constructor(seed: number) {
    this.seed = seed;
  }

  get isSpent(): boolean {
    return this.count === MOST_SIGN_OFFS;
  }

  /**
   * On the search's own traffic. Busy spells vary much from run to run, so a queue gets only half the run to settle. A
   * network that is slow to decide is worth the wait only as far as it is cheaper than the best.
   */
  rehearsal(saving?: number): Check {
    const { perSaving, least, first } = REHEARSAL_WORK;
    const mostWork = Math.min(PATIENT.mostWork, saving === undefined ? first : Math.max(least, perSaving * saving));
    return {
      runBudget: { ...PATIENT, mostWork, stopsAtFailure: true, settlingShare: 0.5 },
      seed: deriveSeed(SEARCH_SEED, 'rehearsal', this.rehearsals++),
      passes: passesClearly,
    };
  }

  signOff(): Check {
    const leastMargin = LEAST_MARGINS.at(this.count++);
    return {
      runBudget: { ...THOROUGH, leastMargin },
      seed: deriveSeed(this.seed, 'sign-off', this.count),
      passes: (evidence) => passesClearly(evidence, leastMargin),
    };
  }

  /** This one is judged at 95%, so nothing is chosen by it. */
  verdict(wasTooShort: boolean): Check {
    return {
      runBudget: wasTooShort ? LONGEST : PATIENT,
      seed: deriveSeed(this.seed, 'verdict'),
      passes: meetsEveryLimit,
    };
  }
}

/** No limit was missed, but some margin alone is wider than its limit. That asks for a longer run, not a larger network. */
export function isTooShort(evidence: Evidence): boolean {
  const observations = observationsIn(evidence);
  return (
    evidence.isComplete &&
    observations.every((seen) => seen.backlog === 'steady' && verdictOf(seen) !== 'missed') &&
    observations.some(
      ({ interval, wideInterval, limitCycles }) => wideInterval.upper - interval.value > (limitCycles ?? Infinity),
    )
  );
}
