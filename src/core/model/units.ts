interface Clocked {
  clockMHz: number;
}
type Datapath = Clocked & { flitBits: number };

export function cyclesToNs(cycles: number, { clockMHz }: Clocked): number {
  return (cycles * 1000) / clockMHz;
}

export function nsToCycles(ns: number, { clockMHz }: Clocked): number {
  return (ns * clockMHz) / 1000;
}

/** MB is 10⁶ bytes. */
export function flitRateToMBps(flitsPerCycle: number, { clockMHz, flitBits }: Datapath): number {
  return (flitsPerCycle * flitBits * clockMHz) / 8;
}

/** By significant digits. Making a format takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

/** A number for people: four significant digits, with no exponent and no trailing zeros. */
export function formatNumber(value: number, significantDigits = 4): string {
  formats[significantDigits] ??= new Intl.NumberFormat('en-US', { maximumSignificantDigits: significantDigits });
  return formats[significantDigits].format(value);
}

export function formatPercent(share: number): string {
  return `${formatNumber(share * 100, share < 0.1 ? 2 : 3)}%`;
}

/** A change, with its sign. A dash if there is none to give. */
export function signedPercent(share: number): string {
  if (!Number.isFinite(share)) return '–';
  const text = Math.abs(100 * share).toFixed(1);
  return `${Number(text) === 0 ? '' : share < 0 ? '−' : '+'}${text}%`;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}
