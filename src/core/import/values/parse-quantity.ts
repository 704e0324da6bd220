import { InputError } from '../../model/input-error.ts';
import { inBaseUnit, type Dimension, type Unit } from './dimensions.ts';
import { parseNumber, settleNumber } from './numbers.ts';

/** A setting as someone types it, such as `0.4us`, in the dimension's base unit. A bare number has that unit. */
export function parseQuantity(text: string, dimension: Dimension): number {
  const written = parseNumber(text.trim());
  const value = written && settleNumber(written, text.includes(',') ? undefined : '.');
  const unit: Unit | undefined = written?.suffix ? dimension.unit(written.suffix) : { factor: 1 };
  if (value === undefined || !unit) {
    throw new InputError(`"${text}" is not a ${dimension.name}, such as 250${dimension.base}.`);
  }
  if ('doubt' in unit || unit.clockPower) throw new InputError(`"${text}" is unclear. Give it in ${dimension.base}.`);
  return inBaseUnit(value, unit.factor);
}
