// Fits the delay model's coefficients to simulations of seeded random designs, and prints them.
// The benchmark judges the model on other seeds.

import { errorsOf, sampleDesign, type Sample } from '../bench/model-samples.ts';
import { COEFFICIENTS } from '../src/core/estimate/coefficients.ts';
import { demandOf } from '../src/core/model/draft.ts';

const FIRST_SEED = 1000;
const DESIGNS = 300;
/** Errors beyond this count in proportion, not by their square, so that a few queues near saturation do not rule. */
const KNEE = 0.08;

/** Coordinate descent on the logarithms, in shrinking steps. */
export function fit(samples: Sample[]): number {
  const demands = samples.map(({ draft }) => demandOf(draft));
  const loss = (): number => {
    const errors = samples.flatMap((sample, at) => errorsOf(sample, demands[at]));
    return errors.reduce((sum, error) => sum + Math.hypot(KNEE, Math.log1p(error)) - KNEE, 0) / errors.length;
  };
  let best = loss();
  for (const step of [1.6, 1.3, 1.3, 1.12, 1.05]) {
    for (const name of Object.keys(COEFFICIENTS) as (keyof typeof COEFFICIENTS)[]) {
      for (const factor of [step, 1 / step]) {
        for (let tries = 0; tries < 4; tries++) {
          const before = COEFFICIENTS[name];
          COEFFICIENTS[name] = Number((before * factor).toPrecision(3));
          const after = loss();
          if (after >= best * (1 - 1e-4)) {
            COEFFICIENTS[name] = before;
            break;
          }
          best = after;
        }
      }
    }
  }
  return best;
}

if (process.argv[1] === import.meta.filename) {
  fit(Array.from({ length: DESIGNS }, (_, at) => sampleDesign(FIRST_SEED + at) ?? []).flat());
  console.log(COEFFICIENTS);
}
