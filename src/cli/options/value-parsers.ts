import { InvalidArgumentError, Option } from 'commander';
import type { z } from 'zod';
import type { Dimension } from '../../core/import/values/dimensions.ts';
import { parseQuantity } from '../../core/import/values/parse-quantity.ts';
import { isInputError } from '../../core/model/input-error.ts';

/** From the text of an argument to a value, which a schema has yet to check. */
export type ValueParser = (text: string) => unknown;

export const asText: ValueParser = (text) => text;

export const asNumber: ValueParser = (text) => {
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim())) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
};

export const asNumbers: ValueParser = (text) => text.split(',').map(asNumber);

export function asQuantity(dimension: Dimension): ValueParser {
  return (text) => {
    try {
      return parseQuantity(text, dimension);
    } catch (error) {
      throw isInputError(error) ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export const asMesh: ValueParser = (text) => {
  const match = /^(\d+)[x×](\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Expected rows by columns, such as 4x8.');
  return { rows: Number(match[1]), cols: Number(match[2]) };
};

export const asTiles: ValueParser = (text) => {
  const tile = /\[?(\d+), ?(\d+)\]?/g;
  if (/[^ ;]/.test(text.replace(tile, ''))) throw new InvalidArgumentError('Expected tiles such as "0,0 2,3".');
  return [...text.matchAll(tile)].map(([, row, column]) => [Number(row), Number(column)]);
};

/** `4:3,16:1` as two items with the `key`s 4 and 16, and the weights 3 and 1. */
export function asMix(key: string, parse: ValueParser): ValueParser {
  return (text) =>
    text.split(',').map((item) => {
      const [value, weight = '1', ...excess] = item.split(':');
      if (excess.length > 0) throw new InvalidArgumentError('Expected VALUE:WEIGHT, with commas between several.');
      return { [key]: parse(value.trim()), weight: asNumber(weight) };
    });
}

/** An option that the model's own schema checks, so that a refusal names the flag and not a field. */
export function checkedOption(flags: string, description: string, parse: ValueParser, schema: z.ZodType): Option {
  const option = new Option(flags, description);
  if (option.isBoolean()) return option;
  return option.argParser((text, earlier: unknown) => {
    const checked = schema.safeParse(parse(text));
    if (checked.success) {
      // A list may be given in parts, by repeating its flag.
      return Array.isArray(earlier) && Array.isArray(checked.data) ? earlier.concat(checked.data) : checked.data;
    }
    const [issue] = checked.error.issues;
    const isFraction = issue.code === 'invalid_type' && issue.expected === 'int';
    throw new InvalidArgumentError(isFraction ? 'Expected a whole number.' : `${issue.message}.`);
  });
}

export function asNameOrNumber(text: string): unknown {
  return /^[a-z]/i.test(text) ? text : asNumber(text);
}
