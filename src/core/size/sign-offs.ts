// The runs that pass or fail a search's networks, and the chances of luck that they may use up.

import { deriveSeed } from '../math/random.ts';
import { observationsIn, passesClearly, type Evidence, type Observation } from '../verify/evidence.ts';
import { SIGN_OFF, SIGN_OFF_OR_FAIL, VERIFICATION, type RunBudget } from '../verify/run-budget.ts';
import { hasCertainlyPassed } from '../verify/trial.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { FEW_MISSES } from './search-plan.ts';
import { SEARCH_SEED } from './sizing-context.ts';

/** On the user's seed. Each has a small chance of passing a flow that is just past its limit, and the chances add up. */
const MOST_SIGN_OFFS = 8;
/**
 * Among thousands of flows some are always met without the full margin. So the first three sign-offs may leave a few
 * within a bound that is a third of the way from 95% to 99.9%. That is 98.4%, and three such chances make one of 95%.
 */
const LENIENCE = { signOffs: 3, shareOfMargin: 1 / 3 };
/** Where runs are cheap, one that is undecided may go on for as long as `verify` would let it. */
const PATIENT: RunBudget = { ...SIGN_OFF, mostStretch: VERIFICATION.mostStretch };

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

  /** On the search's own traffic. Busy spells vary much from run to run, so a queue gets only half the run to settle. */
  rehearsal(): Check {
    return {
      runBudget: { ...PATIENT, stopsAtFailure: true, settlingShare: 0.5 },
      seed: deriveSeed(SEARCH_SEED, 'rehearsal', this.rehearsals++),
      passes: passesClearly,
    };
  }

  signOff(): Check {
    const isLenient = ++this.count <= LENIENCE.signOffs;
    return {
      runBudget: SIGN_OFF_OR_FAIL,
      seed: deriveSeed(this.seed, 'sign-off', this.count),
      passes: (evidence) => passesClearly(evidence) || (isLenient && passesButForAFew(evidence)),
    };
  }

  /** This one is judged at 95%, so nothing is chosen by it. */
  verdict(): Check {
    return { runBudget: PATIENT, seed: deriveSeed(this.seed, 'verdict'), passes: meetsEveryLimit };
  }
}

function passesButForAFew(evidence: Evidence): boolean {
  const observations = observationsIn(evidence);
  const narrow = observations.filter((seen) => !hasCertainlyPassed(seen, seen.limitCycles));
  const isWithin = ({ interval, wideInterval, limitCycles }: Observation): boolean =>
    interval.upper + LENIENCE.shareOfMargin * (wideInterval.upper - interval.upper) <= (limitCycles ?? Infinity);
  return meetsEveryLimit(evidence) && narrow.length < FEW_MISSES * observations.length && narrow.every(isWithin);
}
