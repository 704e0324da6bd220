import { InputError } from '../../model/input-error.ts';
import { BANDWIDTH, TIME, type Dimension } from './dimensions.ts';

/** The dimensions whose unit `--unit` can supply. */
export const GIVEN_DIMENSIONS = [BANDWIDTH, TIME];

export interface GivenUnits {
  /** For figures whose file names no unit, or an unclear one. */
  factors: Map<Dimension, number>;
  /** Figures without a unit are taken as they stand. */
  optional: boolean;
}

/** `unit` is a unit of bandwidth, one of time, or both with a comma between them. */
export function parseGivenUnits(unit: string | undefined, optional: boolean): GivenUnits {
  const factors = new Map<Dimension, number>();
  for (const text of unit?.split(',').map((part) => part.trim()) ?? []) {
    const dimension = GIVEN_DIMENSIONS.find((candidate) => candidate.unit(text));
    const meaning = dimension?.unit(text);
    if (!dimension || !meaning) {
      throw new InputError(`--unit: "${text}" is no unit of bandwidth or time, such as MB/s, Mb/s, GB/s or ns.`);
    }
    if ('doubt' in meaning) throw new InputError(`--unit: ${meaning.doubt}. Write it like MB/s, Mb/s or ns.`);
    if (factors.has(dimension)) throw new InputError(`--unit: "${unit}" has two units of ${dimension.name}.`);
    factors.set(dimension, meaning.factor);
  }
  return { factors, optional };
}
