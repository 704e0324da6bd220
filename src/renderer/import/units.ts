export const BANDWIDTH_UNITS = [
  'MB/s',
  'Mb/s',
  'GB/s',
  'Gb/s',
  'kB/s',
  'kb/s',
  'B/s',
  'bit/s',
  'MiB/s',
  'GiB/s',
  'bytes/cycle',
  'packets/cycle',
];
export const TIME_UNITS = ['ns', 'µs', 'ms', 'ps', 's', 'cycles'];

/** The one of `units` that a choice such as `MB/s,ns` names. */
export function unitAmong(units: string[], choice: string | undefined): string {
  return choice?.split(',').find((unit) => units.includes(unit)) ?? '';
}

export function joinUnits(...units: string[]): string | undefined {
  return units.filter(Boolean).join(',') || undefined;
}
