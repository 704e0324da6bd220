import { meanOf } from '../../math/sums.ts';

/** Leaves out the NaN of a run that has no figure, and is NaN if none has. */
export function meanOfKnown(values: number[]): number {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? meanOf(known) : NaN;
}
