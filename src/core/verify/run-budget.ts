/** How hard a run tries. Work is counted in flits moved over links, so that it does not depend on the machine. */
export interface RunBudget {
  /** Of any link's capacity. 0 sends no probes, and leaves rare flows unsampled. */
  probeShare: number;
  /** Of the packets that a verdict needs, the share that every flow is to get. */
  sampleShare: number;
  /** Every flow runs at this multiple of its rate. */
  stress: number;
  /** The window starts at this many cycles or this much work, or at what the rarest flow needs, whichever is most. */
  leastCycles: number;
  leastWork: number;
  /** Added to `leastWork` for each flow. */
  workPerFlow: number;
  /** While a limit is undecided the window grows to `mostWork`, within these multiples of its first length. */
  mostWork: number;
  leastStretch: number;
  mostStretch: number;
  stopsAtFailure: boolean;
  /** Both as in a trial. */
  settlingShare?: number;
  leastMargin?: number;
  /** It gives no verdict. So it has one start, and does not wait long for a jam to settle or to clear. */
  isRough?: boolean;
}

/** `verify`. Verdicts come only from this and from `SIGN_OFF`. */
export const VERIFICATION: RunBudget = {
  probeShare: 0.001,
  sampleShare: 1,
  stress: 1,
  leastCycles: 20_000,
  leastWork: 4e6,
  workPerFlow: 0,
  mostWork: 6e8,
  leastStretch: 4,
  mostStretch: 64,
  stopsAtFailure: false,
};

/**
 * What `design` must pass. It has a quarter of the room of `verify`, so what passes here has margin there. Its heavier
 * probes sample rare flows sooner, and only add load.
 */
export const SIGN_OFF: RunBudget = {
  ...VERIFICATION,
  probeShare: 0.01,
  mostWork: 1.5e8,
  leastStretch: 1.5,
  mostStretch: 16,
};

/** For a network that has only to pass or fail. */
export const SIGN_OFF_OR_FAIL: RunBudget = { ...SIGN_OFF, stopsAtFailure: true };

/** Feedback for the search. It gives no verdict, so a few packets of a rare flow will do. */
export const STEERING: RunBudget = {
  probeShare: 0.03,
  sampleShare: 0.25,
  stress: 1,
  leastCycles: 20_000,
  leastWork: 4e5,
  workPerFlow: 2e4,
  mostWork: 0,
  leastStretch: 1,
  mostStretch: 1,
  stopsAtFailure: false,
  isRough: true,
};

/** A quick look, good only for ruling a network out. */
export const SCREENING: RunBudget = {
  ...STEERING,
  probeShare: 0,
  leastCycles: 10_000,
  leastWork: 1e6,
  workPerFlow: 0,
  stopsAtFailure: true,
};
