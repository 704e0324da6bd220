import type { Link } from '../model/network.ts';
import type { LinkChoices } from './link-choices.ts';

export const DIMENSIONS = ['lanes', 'vcs', 'words'] as const;
export type Dimension = (typeof DIMENSIONS)[number];
export type Direction = 1 | -1;

/** The next choice past `value` in that direction, or `value` if there is none. */
export function step(choices: number[], value: number, direction: Direction): number {
  return (direction > 0 ? choices.find((one) => one > value) : choices.findLast((one) => one < value)) ?? value;
}

/** A copy of the link one step larger or smaller, if there is such a step. A change of lanes keeps the words. */
export function stepped(
  link: Link,
  group: number,
  size: Dimension,
  direction: Direction,
  choices: LinkChoices,
): Link | undefined {
  const { vcs, bufferFlits } = link.groups[group];
  const value = { lanes: link.lanes, vcs, words: bufferFlits / link.lanes }[size];
  const next = step(choices[size], value, direction);
  if (next === value) return undefined;
  if (size === 'lanes') {
    const groups = link.groups.map((each) => ({
      ...each,
      bufferFlits: Math.ceil(each.bufferFlits / link.lanes) * next,
    }));
    return { ...link, lanes: next, groups };
  }
  const change = size === 'vcs' ? { vcs: next } : { bufferFlits: next * link.lanes };
  return { ...link, groups: link.groups.with(group, { ...link.groups[group], ...change }) };
}

/** It has at least the other's lanes, and in each group its VCs and its buffer. */
export function covers({ lanes, groups }: Link, other: Link): boolean {
  return (
    lanes >= other.lanes &&
    other.groups.every(({ vcs, bufferFlits }, at) => groups[at].vcs >= vcs && groups[at].bufferFlits >= bufferFlits)
  );
}
