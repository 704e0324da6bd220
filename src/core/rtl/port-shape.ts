// A port as the library's modules see it.

import { totalVcs, type MessageClass, type Link, type VcGroup } from '../model/network.ts';
import { SERVICE_LEVELS, type ServiceLevel } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { hasCredits, skidFlits } from '../protocol/timing.ts';
import { bitsFor, mask, numbers, type Pin, type Signal } from './verilog.ts';

/** What all the parts of one network share. */
export interface Datapath extends Pick<Settings, 'flitBits' | 'routerCycles' | 'flowControl'> {
  /** Of a core's number in a header. */
  coreBits: number;
  /** Of `flitBits`, those above the data. */
  sideBits?: number;
}

const LONGEST_PERIOD = 2 ** 30;
/** Fewer than a quotient of two periods gets right, so that equal ones need no divider. */
const RATIO_DIGITS = 12;

/** One entry for each VC. */
export function vcsOf({ groups }: Link): VcGroup[] {
  return groups.flatMap((group) => new Array<VcGroup>(group.vcs).fill(group));
}

export function suits({ serviceLevel, carries }: VcGroup, level: ServiceLevel, messageClass: MessageClass): boolean {
  return serviceLevel === level && (carries === messageClass || carries === 'both');
}

/** Level by level, which items are of it. */
export function levelMask(
  items: { serviceLevel: ServiceLevel }[],
  levels: readonly ServiceLevel[] = SERVICE_LEVELS,
): string {
  return mask(levels.flatMap((level) => items.map(({ serviceLevel }) => serviceLevel === level)));
}

export function levelParameters(port: Link): { LEVELS: number; LEVEL_VCS: string } {
  const levels = SERVICE_LEVELS.filter((level) => port.groups.some(({ serviceLevel }) => serviceLevel === level));
  return { LEVELS: levels.length, LEVEL_VCS: levelMask(vcsOf(port), levels) };
}

/** Both ends of a port take these. */
export function portParameters(port: Link, datapath: Datapath): Record<string, string | number> {
  return {
    FLIT_BITS: datapath.flitBits,
    LANES: port.lanes,
    VCS: totalVcs(port),
    DEPTHS: numbers(
      32,
      vcsOf(port).map(({ bufferFlits }) => bufferFlits),
    ),
    ...(!hasCredits(port, datapath) && { SKID_FLITS: skidFlits(port, datapath) }),
  };
}

/** The divider as a ratio of whole numbers, by its continued fraction. */
export function clockRatio(divider: number): { PERIOD: number; EDGES: number } {
  let [before, best] = [
    { PERIOD: 1, EDGES: 0 },
    { PERIOD: Math.floor(divider), EDGES: 1 },
  ];
  for (let rest = divider % 1; Math.abs(best.PERIOD / best.EDGES / divider - 1) > 1e-15; rest = (1 / rest) % 1) {
    const whole = Math.floor(1 / rest);
    const next = { PERIOD: whole * best.PERIOD + before.PERIOD, EDGES: whole * best.EDGES + before.EDGES };
    if (next.PERIOD > LONGEST_PERIOD) break;
    [before, best] = [best, next];
  }
  return best;
}

/** The sender's divider, in cycles of the sender's own clock. */
export function clockParameters({ clockDivider, clocks }: Link): Record<string, number> {
  const divider = clocks ? Number((clockDivider / clocks.fromCycles).toPrecision(RATIO_DIGITS)) : clockDivider;
  return divider > 1 ? clockRatio(divider) : {};
}

/** `valid` and `word` go with the flits, and `back` against them. */
export function portSignals(stem: string, port: Link, datapath: Datapath): Record<'valid' | 'word' | 'back', Signal> {
  const vcs = totalVcs(port);
  return {
    valid: { name: `${stem}_valid`, bits: port.lanes },
    word: { name: `${stem}_word`, bits: port.lanes * (bitsFor(vcs) + 1 + datapath.flitBits) },
    back: { name: `${stem}_back`, bits: vcs * (hasCredits(port, datapath) ? bitsFor(port.lanes + 1) : 1) },
  };
}

/** The pins of a module at which the link arrives, or from which it leaves. */
export function linkPins(stem: string, link: Link, arrives: boolean, datapath: Datapath): Pin[] {
  const { valid, word, back } = portSignals(stem, link, datapath);
  return [
    { ...valid, isInput: arrives },
    { ...word, isInput: arrives },
    { ...back, isInput: !arrives },
  ];
}

/** Joins a module's pins, which may have a prefix, to a port's signals. */
export function portPins(stem: string, prefix = ''): Record<string, string> {
  return Object.fromEntries(['valid', 'word', 'back'].map((part) => [`${prefix}${part}`, `${stem}_${part}`]));
}
