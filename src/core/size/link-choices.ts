import type { Draft } from '../model/draft.ts';
import { traitsOf } from '../model/interconnect.ts';
import { capacityFlitsPerCycle, isSwitch, type Link, type LinkEnds } from '../model/network.ts';
import type { Core } from '../model/requirements.ts';
import { MAX_VCS_PER_PORT, type Settings } from '../model/settings.ts';
import { interfacePace } from '../protocol/messages.ts';
import { creditLoopWords, hasCredits, type Pace, skidFlits } from '../protocol/timing.ts';
import { leastVcsFinder } from './least-vcs.ts';
import { lockFinder } from './link-locks.ts';

const VC_STEPS = [1, 2, 3, 4, 6, 8, 12, 16];
const DEEPEST_WORDS = 32;

/** What sizing may give one link. Each list ascends. A word is `lanes` flits. */
export interface LinkChoices {
  lanes: number[];
  vcs: number[];
  words: number[];
}

export function laneSteps(settings: Settings): number[] {
  const { leastLanes = 1 } = traitsOf(settings);
  return [...new Set(settings.laneChoices)].filter((lanes) => lanes >= leastLanes).sort((a, b) => a - b);
}

export function vcSteps({ vcs }: Settings, groupCount: number): number[] {
  return vcs === undefined ? VC_STEPS.filter((count) => count * groupCount <= MAX_VCS_PER_PORT) : [vcs];
}

/** Every depth up to eight words, then steps of a quarter. */
export function wordSteps(least: number, loopWords: number): number[] {
  const steps = [least];
  for (let words = least; words < Math.max(DEEPEST_WORDS, 2 * loopWords); steps.push(words)) {
    words += Math.max(1, Math.floor(words / 4));
  }
  return steps;
}

/** The depth that keeps one VC running without a pause. */
export function fullRateWords(link: Link, settings: Settings): number {
  const loopWords = creditLoopWords(link, settings);
  return hasCredits(link, settings) ? loopWords : loopWords + 1;
}

export function leastWords(link: Link, settings: Settings): number {
  return hasCredits(link, settings) ? 1 : skidFlits(link, settings) / link.lanes;
}

/** The pace of a core's own interface, if the link is one. Between two cores, the slower counts. */
export function fixedPace({ from, to }: LinkEnds, cores: Map<string, Core>, settings: Settings): Pace | undefined {
  const [sending, receiving] = [from, to].map((end) => {
    const core = isSwitch(end) ? undefined : cores.get(end);
    return core && interfacePace(core, settings);
  });
  if (!sending || !receiving) return sending ?? receiving;
  return capacityFlitsPerCycle(receiving) < capacityFlitsPerCycle(sending) ? receiving : sending;
}

export function choicesByLink({ requirements, settings, network }: Draft): LinkChoices[] {
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const lockOf = lockFinder(settings);
  const leastVcs = leastVcsFinder(requirements, settings, network.routes);
  return network.ports.map((link) => {
    const lock = lockOf(link);
    const fullRate = fullRateWords(link, settings);
    const least = leastVcs(link, lock?.vcs ?? settings.vcs);
    const vcs = lock?.vcs ? [lock.vcs] : vcSteps(settings, link.groups.length);
    const depths = wordSteps(leastWords(link, settings), fullRate);
    return {
      lanes: fixedPace(link, cores, settings) ? [link.lanes] : lock?.lanes ? [lock.lanes] : laneSteps(settings),
      vcs: [least, ...vcs.filter((count) => count > least)],
      // A sink takes every flit, so its buffer gains nothing from more than the depth for full speed.
      words: lock?.words
        ? [Math.max(lock.words, leastWords(link, settings))]
        : isSwitch(link.to)
          ? depths
          : [...depths.filter((words) => words < fullRate), fullRate],
    };
  });
}

/** The least choice that is at least `value`, or else the greatest. */
export function nearest(choices: number[], value: number): number {
  return choices.find((one) => one >= value) ?? choices[choices.length - 1];
}
