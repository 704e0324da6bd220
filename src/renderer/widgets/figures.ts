import { formatNumber } from '../../core/model/units.ts';

export const NO_VALUE = '–';

export function figure(value: number | null | undefined): string {
  return value === null || value === undefined ? NO_VALUE : formatNumber(value);
}

/** A count, which is never rounded. */
export function whole(value: number | undefined): string {
  return value?.toLocaleString('en-US') ?? NO_VALUE;
}

/** The space does not break, so a number never loses its unit at the end of a line. */
export function quantity(value: number, unit: string): string {
  return `${formatNumber(value)}\u00a0${unit}`;
}

export function percent(fraction: number): string {
  return `${(fraction * 100).toFixed(1)}%`;
}

export function moment(isoTime: string): string {
  return new Date(isoTime).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** One decimal, so that the figures of a column line up. */
export function tenths(value: number | null): string {
  return value?.toLocaleString('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 }) ?? NO_VALUE;
}
