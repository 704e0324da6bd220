import type { Draft } from '../model/draft.ts';
import { capacityFlitsPerCycle, type Link } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import type { Demand } from '../protocol/demand.ts';
import { spreadOf } from '../protocol/paths.ts';
import { creditLoopCycles, hasCredits } from '../protocol/timing.ts';

/** What each link has to carry in its busiest mode, to rule a size out for far less than the delay model costs. */
export class Capacities {
  private readonly settings: Settings;
  /** In flits a cycle: by link, and by link and group. */
  private readonly onLink: number[];
  private readonly onGroup: number[][];

  constructor({ network: { ports }, settings }: Draft, { modes, transfers }: Demand) {
    this.settings = settings;
    this.onLink = ports.map((_, link) => Math.max(...modes.map(({ loads }) => loads[link])));
    this.onGroup = ports.map(({ groups }) => groups.map(() => 0));
    for (const { flows } of modes) {
      const sums = ports.map(({ groups }) => groups.map(() => 0));
      for (const { paths, perCycle } of flows.map((flow) => transfers[flow])) {
        for (const path of paths) {
          for (const { link, group, share } of spreadOf(path)) {
            sums[link][group] += share * perCycle * path.message.flits;
            this.onGroup[link][group] = Math.max(this.onGroup[link][group], sums[link][group]);
          }
        }
      }
    }
  }

  /** The greatest share that is asked of the link's lanes, or of the credits of one of its groups. */
  loadOf(index: number, link: Link): number {
    let load = this.onLink[index] / capacityFlitsPerCycle(link);
    for (let group = 0; group < link.groups.length; group++)
      load = Math.max(load, this.creditLoadOf(index, link, group));
    return load;
  }

  creditLoadOf(index: number, link: Link, group: number): number {
    if (!hasCredits(link, this.settings)) return 0;
    const { vcs, bufferFlits } = link.groups[group];
    return (this.onGroup[index][group] * creditLoopCycles(link, this.settings)) / (vcs * bufferFlits);
  }
}
