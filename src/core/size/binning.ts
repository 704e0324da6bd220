// A chip offers only some widths and clocks, so a port that could do with any capacity must take one of these bins.

import { AreaModel } from '../cost/area-model.ts';
import type { Draft } from '../model/draft.ts';
import { capacityFlitsPerCycle, type Port } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import type { Pace } from '../model/timing.ts';
import { fixedPace, fullRateWords, laneSteps, leastWords } from './port-choices.ts';
import { lockFinder } from './port-locks.ts';

/** Keeps a capacity that is a bin's own, but for rounding, in that bin. */
const TOLERANCE = 1e-9;

/** Every width at every clock on offer: the narrowest first, and of those the slowest. */
export function binsOf(settings: Settings): Pace[] {
  const { clockMHz, linkClocksMHz } = settings;
  const clocks = [...new Set([clockMHz, ...linkClocksMHz])].filter((clock) => clock <= clockMHz).sort((a, b) => a - b);
  return laneSteps(settings).flatMap((lanes) => clocks.map((clock) => ({ lanes, clockDivider: clockMHz / clock })));
}

/** The port at another pace, with buffers that cover as much of its credit loop as before. */
export function atPace(port: Port, pace: Pace, settings: Settings): Port {
  const paced = { ...port, ...pace };
  const groups = port.groups.map((group) => {
    const words = Math.ceil(group.bufferFlits / port.lanes);
    const scaled = Math.ceil((words * fullRateWords(paced, settings)) / fullRateWords(port, settings));
    return { ...group, bufferFlits: pace.lanes * Math.max(scaled, leastWords(paced, settings)) };
  });
  return { ...paced, groups };
}

/**
 * Gives each port the cheapest bin with at least the capacity wanted of it, in flits a cycle, rate matchers included.
 * No port gets wider than it was, and a core's own interface and a locked port stay as they are.
 */
export function binned(draft: Draft, wanted: number[]): Draft {
  const { requirements, settings, network } = draft;
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const bins = binsOf(settings);
  const lockOf = lockFinder(settings);
  const options = network.ports.map((port, index) => {
    const fits = (bin: Pace): boolean =>
      bin.lanes <= port.lanes && capacityFlitsPerCycle(bin) >= wanted[index] - TOLERANCE;
    const fitting = (fixedPace(port, cores, settings) ?? lockOf(port)) ? [] : bins.filter(fits);
    return fitting.length > 0 ? fitting.map((bin) => atPace(port, bin, settings)) : [port];
  });
  // A slow clock pays only where neighbours share it, which no change to a single port would find.
  const slowest = options.map(([first]) => first);
  const fullSpeed = options.map((own) => own.find(({ clockDivider }) => clockDivider === 1) ?? own[0]);
  const [slow, fast] = [slowest, fullSpeed].map((start) => cheapestFrom(draft, start, options));
  return slow.areaUm2 <= fast.areaUm2 ? slow.draft : fast.draft;
}

/** Changes one port at a time for as long as that saves area. */
function cheapestFrom(original: Draft, start: Port[], options: Port[][]): { draft: Draft; areaUm2: number } {
  const ports = start.map((port) => ({ ...port }));
  const draft = { ...original, network: { ...original.network, ports } };
  const area = new AreaModel(draft);
  const areaWith = (index: number, option: Port): number => {
    Object.assign(ports[index], option);
    return area.update(index);
  };
  for (let before = Infinity; area.totalUm2() < before;) {
    before = area.totalUm2();
    options.forEach((own, index) => {
      const areas = own.map((option) => areaWith(index, option));
      areaWith(index, own[areas.indexOf(Math.min(...areas))]);
    });
  }
  return { draft, areaUm2: area.totalUm2() };
}
