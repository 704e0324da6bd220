// The terms of a switch's delay, fitted to static timing.

import { rounded, scaled, solveNonNegative } from '../cost/least-squares.ts';
import type { RouterShape } from '../cost/router-terms.ts';
import { criticalCounts, switchDelayFo4, type SwitchTiming } from '../cost/switch-delay.ts';
import { meanOf } from '../math/sums.ts';
import type { DelayErrors } from '../model/rtl-result.ts';
import type { DelayTerms, SwitchDelayModel } from '../model/technology.ts';

export interface TimedRouter {
  router: RouterShape;
  timing: SwitchTiming;
  measuredFo4: number;
}

/** Doubling a term counts as much as this error in one router, so what the routers leave open stays as it was. */
const PULL = 0.05;
/** A change of the terms can make another output the critical one. */
const ROUNDS = 6;

export function delayErrors(pairs: { estimatedFo4: number; measuredFo4: number }[]): DelayErrors {
  const errors = pairs.map(({ estimatedFo4, measuredFo4 }) => estimatedFo4 / measuredFo4 - 1);
  return {
    meanError: meanOf(errors.map(Math.abs)),
    worstError: Math.max(...errors.map(Math.abs)),
    optimisticShare: meanOf(errors.map((error) => Number(error < 0))),
    worstShortfall: Math.max(0, ...errors.map((error) => -error)),
  };
}

export function withEstimate<One extends TimedRouter>(one: One, terms: DelayTerms): One & { estimatedFo4: number } {
  return { ...one, estimatedFo4: switchDelayFo4(one.router, one.timing, terms) };
}

/** Each router with the estimate of a fit to all the others. */
export function leftOutInTurn<One extends TimedRouter>(
  routers: One[],
  earlier: DelayTerms,
): (One & { estimatedFo4: number })[] {
  return routers.map((one) =>
    withEstimate(
      one,
      fittedTerms(
        routers.filter((other) => other !== one),
        earlier,
      ),
    ),
  );
}

export function fitDelay(routers: TimedRouter[], earlier: DelayTerms): SwitchDelayModel {
  const terms = fittedTerms(routers, earlier);
  const delayFo4 = Math.ceil(Math.max(...routers.map((one) => withEstimate(one, terms).estimatedFo4)));
  const calibrated = { ports: 1, lanes: 1, vcsPerPort: 1, delayFo4 };
  for (const {
    router: { inputs, outputs },
    timing,
  } of routers) {
    calibrated.ports = Math.max(calibrated.ports, inputs.length, outputs.length);
    // A wide output of narrow inputs is fast, so only inputs show what lanes cost.
    for (const { widthBits } of inputs)
      calibrated.lanes = Math.max(calibrated.lanes, Math.ceil(widthBits / timing.flitBits));
    for (const { vcs } of [...inputs, ...outputs]) calibrated.vcsPerPort = Math.max(calibrated.vcsPerPort, vcs);
  }
  return { terms, calibrated };
}

/** Non-negative least squares on relative errors. The unknowns are factors on the earlier terms. */
function fittedTerms(routers: TimedRouter[], earlier: DelayTerms): DelayTerms {
  const prior = scaled(
    { ...earlier, rivalLevelsSquared: earlier.rivalLevelsSquared ?? 0 },
    medianRatio(routers, earlier),
  );
  const names = Object.keys(prior) as (keyof DelayTerms)[];
  // No factor would let a term of zero grow.
  const unitOf = (name: keyof DelayTerms): number => prior[name] || prior.registers / 10;
  const anchors = names.map((name) => (PULL * prior[name]) / unitOf(name));
  const pulls = names.map((_, term) => names.map((_, column) => (column === term ? PULL : 0)));
  const terms = { ...prior };
  for (let round = 0; round < ROUNDS; round++) {
    const measured = routers.map(({ router, timing, measuredFo4 }) => {
      const counts = criticalCounts(router, timing, terms);
      return names.map((name) => (counts[name] * unitOf(name)) / measuredFo4);
    });
    const factors = solveNonNegative([...measured, ...pulls], [...measured.map(() => 1), ...anchors]);
    names.forEach((name, term) => (terms[name] = rounded(factors[term] * unitOf(name))));
    // Every path has a register at each end, however few routers there are to show it.
    terms.registers = Math.max(terms.registers, prior.registers / 2);
  }
  return scaled(terms, medianRatio(routers, terms));
}

/** Of the measured delay to the estimate. */
function medianRatio(routers: TimedRouter[], terms: DelayTerms): number {
  const ratios = routers.map((one) => one.measuredFo4 / withEstimate(one, terms).estimatedFo4).sort((a, b) => a - b);
  return ratios[Math.ceil(ratios.length / 2) - 1];
}
