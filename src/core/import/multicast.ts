// Several destinations in one cell: {A, B, C}, or {all} for every other core.

import type { TrafficStatement } from './statements.ts';

export const EVERY_CORE = /^(all|\*)$/i;

/** Undefined if the text names one core. */
export function receiversIn(text: string): string[] | undefined {
  const names = /^\{(.*)\}$/s.exec(text)?.[1].split(/[,;]/) ?? [];
  const receivers = [...new Set(names.map((name) => name.trim()))].filter(Boolean);
  return receivers.length > 0 ? receivers : undefined;
}

/** One statement for each receiver. `nameOf` gives a core's name as it is spelt among `cores`. */
export function forEachReceiver(
  statement: TrafficStatement,
  cores: string[],
  nameOf: (name: string) => string,
): TrafficStatement[] {
  const { receivers, source } = statement;
  if (!receivers) return [statement];
  const others = cores.filter((core) => core !== nameOf(source));
  const names = new Set(receivers.flatMap((name) => (EVERY_CORE.test(name) ? others : nameOf(name))));
  return [...(names.size > 0 ? names : [source])].map((destination) => ({ ...statement, destination }));
}
