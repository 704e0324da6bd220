import type { Port } from '../model/network.ts';
import type { PortChoices } from './port-choices.ts';

export const DIMENSIONS = ['lanes', 'vcs', 'words'] as const;
export type Dimension = (typeof DIMENSIONS)[number];
export type Direction = 1 | -1;

/** The next choice past `value` in that direction, or `value` if there is none. */
export function step(choices: number[], value: number, direction: Direction): number {
  return (direction > 0 ? choices.find((one) => one > value) : choices.findLast((one) => one < value)) ?? value;
}

/** A copy of the port one step larger or smaller, if there is such a step. A change of lanes keeps the words. */
export function stepped(
  port: Port,
  group: number,
  size: Dimension,
  direction: Direction,
  choices: PortChoices,
): Port | undefined {
  const { vcs, bufferFlits } = port.groups[group];
  const value = { lanes: port.lanes, vcs, words: bufferFlits / port.lanes }[size];
  const next = step(choices[size], value, direction);
  if (next === value) return undefined;
  if (size === 'lanes') {
    const groups = port.groups.map((each) => ({
      ...each,
      bufferFlits: Math.ceil(each.bufferFlits / port.lanes) * next,
    }));
    return { ...port, lanes: next, groups };
  }
  const change = size === 'vcs' ? { vcs: next } : { bufferFlits: next * port.lanes };
  return { ...port, groups: port.groups.with(group, { ...port.groups[group], ...change }) };
}
