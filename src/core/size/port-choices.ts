import type { Draft } from '../model/draft.ts';
import { interfacePace } from '../model/messages.ts';
import { isTile, type Port, type PortEnds } from '../model/network.ts';
import type { Core } from '../model/requirements.ts';
import { MAX_VCS_PER_PORT, type Settings } from '../model/settings.ts';
import { creditLoopWords, skidFlits, type Pace } from '../model/timing.ts';
import { leastVcsFinder } from './least-vcs.ts';
import { lockFinder } from './port-locks.ts';

const VC_STEPS = [1, 2, 3, 4, 6, 8, 12, 16];
const DEEPEST_WORDS = 32;

/** What sizing may give one port. Each list ascends. A word is `lanes` flits. */
export interface PortChoices {
  lanes: number[];
  vcs: number[];
  words: number[];
}

export function laneSteps({ laneChoices, interconnect }: Settings): number[] {
  const least = interconnect === 'reconfigurable' ? 2 : 1;
  return [...new Set(laneChoices)].filter((lanes) => lanes >= least).sort((a, b) => a - b);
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
export function fullRateWords(port: Port, settings: Settings): number {
  const loopWords = creditLoopWords(port, settings);
  return settings.flowControl === 'credit' ? loopWords : loopWords + 1;
}

export function leastWords(port: Port, settings: Settings): number {
  return settings.flowControl === 'credit' ? 1 : skidFlits(port, settings) / port.lanes;
}

/** The pace of a core's own interface, if the port is one. */
export function fixedPace({ from, to }: PortEnds, cores: Map<string, Core>, settings: Settings): Pace | undefined {
  const end = isTile(from) ? to : from;
  const core = isTile(end) ? undefined : cores.get(end);
  return core && interfacePace(core, settings);
}

export function choicesByPort({ requirements, settings, network }: Draft): PortChoices[] {
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const lockOf = lockFinder(settings);
  const leastVcs = leastVcsFinder(requirements, settings, network.routes);
  return network.ports.map((port) => {
    const lock = lockOf(port);
    const fullRate = fullRateWords(port, settings);
    const least = leastVcs(port, lock?.vcs ?? settings.vcs);
    const vcs = lock?.vcs ? [lock.vcs] : vcSteps(settings, port.groups.length);
    return {
      lanes: fixedPace(port, cores, settings) ? [port.lanes] : lock?.lanes ? [lock.lanes] : laneSteps(settings),
      vcs: [least, ...vcs.filter((count) => count > least)],
      // The buffer before a sink is part of the core, and a sink that takes every flit gains nothing from a deeper one.
      words: lock?.words
        ? [Math.max(lock.words, leastWords(port, settings))]
        : isTile(port.to)
          ? wordSteps(leastWords(port, settings), fullRate)
          : [fullRate],
    };
  });
}

/** The least choice that is at least `value`, or else the greatest. */
export function nearest(choices: number[], value: number): number {
  return choices.find((one) => one >= value) ?? choices[choices.length - 1];
}
