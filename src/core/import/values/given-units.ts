import { InputError } from '../../model/input-error.ts';
import { BANDWIDTH, scaledBy, TIME, type ClearUnit, type Dimension } from './dimensions.ts';
import { narrowed } from './keyword.ts';
import { takeScale } from './scales.ts';

export interface GivenUnits {
  /** For figures whose file names no unit, or an unclear one. */
  byDimension: Map<Dimension, ClearUnit>;
  /** Figures without a unit are taken as they stand. */
  optional: boolean;
  clockMHz?: number;
  packetBytes?: number;
}

/** `unit` is a unit of bandwidth, one of time, or both with a comma between them. */
export function parseUnits(unit: string | undefined): Map<Dimension, ClearUnit> {
  const units = new Map<Dimension, ClearUnit>();
  for (const text of unit?.split(',').map((part) => part.trim()) ?? []) {
    const { rest, scale } = takeScale(narrowed(text));
    const dimension = [BANDWIDTH, TIME].find((candidate) => candidate.unit(rest));
    const meaning = scaledBy(dimension?.unit(rest), scale);
    if (!dimension || !meaning) {
      throw new InputError(`--unit: "${text}" is no unit of bandwidth or time, such as MB/s, Mb/s, GB/s or ns.`);
    }
    if ('doubt' in meaning) throw new InputError(`--unit: ${meaning.doubt}. Write it like MB/s, Mb/s or ns.`);
    if (units.has(dimension)) throw new InputError(`--unit: "${unit}" has two units of ${dimension.name}.`);
    units.set(dimension, meaning);
  }
  return units;
}
