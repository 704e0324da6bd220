import { AreaModel } from '../cost/area-model.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import type { UniformSize } from '../model/network.ts';
import { safeVcs } from '../route/mesh/registry.ts';
import { fullRateWords, laneSteps, leastWords, vcSteps, wordSteps } from './link-choices.ts';
import type { UniformNetworks } from './uniform-network.ts';

export interface Candidate {
  size: UniformSize;
  areaUm2: number;
}

/** Every uniform size on offer, from the least trimmed area up. */
export function uniformCandidates(draft: Draft, networks: UniformNetworks): Candidate[] {
  const { settings, network } = draft;
  const least = network.ports.reduce((words, link) => Math.min(words, leastWords(link, settings)), Infinity);
  const loop = network.ports.reduce((words, link) => Math.max(words, fullRateWords(link, settings)), 0);
  const depths = wordSteps(least, loop);
  const links = network.ports.map((link) => ({ ...link }));
  const area = new AreaModel(withLinks(draft, links));
  const areaOf = (size: UniformSize): number => {
    networks.trimmed(size).ports.forEach((link, index) => {
      Object.assign(links[index], link);
    });
    return area.updateAll();
  };
  const deepest = depths[depths.length - 1];
  return laneSteps(settings)
    .flatMap((lanes) =>
      vcSteps(settings, networks.mostGroups)
        .filter((vcs) => vcs >= (settings.vcs ?? safeVcs(settings.routing)))
        .flatMap((vcs) => {
          // Each word of depth adds the same area.
          const [low, high] = [least, deepest].map((words) => areaOf({ lanes, vcs, bufferFlits: words * lanes }));
          return depths.map((words) => ({
            size: { lanes, vcs, bufferFlits: words * lanes },
            areaUm2: low + ((high - low) * (words - least)) / (deepest - least || 1),
          }));
        }),
    )
    .sort((a, b) => a.areaUm2 - b.areaUm2);
}
