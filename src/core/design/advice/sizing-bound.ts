// The area that bandwidth alone demands of a placement and its routes.
//
// Without its width converters, a router's area rises with each link's width, VCs and stored bits. So the converters
// are left out, and each of those three takes its own least value, even if no one link could have all three at once.

import { hardwareOf } from '../../cost/hardware.ts';
import { routeTableBits } from '../../cost/route-table-cost.ts';
import { routerAreaUm2, sumOfParts } from '../../cost/router-cost.ts';
import type { Draft } from '../../model/draft.ts';
import { capacityFlitsPerCycle, type Link } from '../../model/network.ts';
import type { Core } from '../../model/requirements.ts';
import type { Settings } from '../../model/settings.ts';
import { paceWithin } from '../../protocol/clock-crossing.ts';
import type { Demand } from '../../protocol/demand.ts';
import { laneBitsOf } from '../../protocol/ports.ts';
import { creditLoopCycles } from '../../protocol/timing.ts';
import { binsOf } from '../../size/binning.ts';
import { groupLoads } from '../../size/bounds.ts';
import { fixedPace, leastWords } from '../../size/link-choices.ts';

/** Keeps a load that exactly fills some words from gaining another through rounding. */
const ROUNDING = 1e-9;

export function sizingBoundAreaMm2(draft: Draft, demand: Demand): number {
  const { requirements, settings, technology, network } = draft;
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  // The loads of whole groups, however their VCs are dealt.
  const pooled = { ...settings, packetOrder: 'any' as const };
  const loadsByMode = demand.modes.map((traffic) => groupLoads(network.ports, demand, traffic, pooled));
  const hardware = hardwareOf(draft);
  hardware.ports.forEach((shape, index) => {
    const { port: link } = shape;
    const busiest = Math.max(...demand.modes.map(({ loads }) => loads[index]));
    const offered = variantsOf(link, cores, settings);
    const most = Math.max(...offered.map(capacityFlitsPerCycle));
    const able = offered.filter((one) => capacityFlitsPerCycle(one) > busiest || capacityFlitsPerCycle(one) === most);
    const groups = link.groups.map(({ vcs, bufferFlits }, group) => {
      const creditShare = Math.max(...loadsByMode.map((loads) => loads[index][group].credits));
      const flitsPerCycle = (creditShare * vcs * bufferFlits) / creditLoopCycles(link, settings);
      return { vcs: Math.min(vcs, settings.vcs ?? 1), flitsPerCycle };
    });
    const storedFlits = (variant: Link): number =>
      groups.reduce((sum, { vcs, flitsPerCycle }) => {
        const underWay = Math.ceil((flitsPerCycle * creditLoopCycles(variant, settings)) / variant.lanes - ROUNDING);
        return sum + variant.lanes * Math.max(underWay, vcs * leastWords(variant, settings));
      }, 0);
    const lanes = Math.min(...able.map((variant) => variant.lanes));
    shape.widthBits = lanes * laneBitsOf(draft);
    shape.vcs = groups.reduce((sum, { vcs }) => sum + vcs, 0);
    shape.words = Math.min(...able.map(storedFlits)) / lanes;
  });
  const routersUm2 = hardware.routers.reduce(
    (sum, router) =>
      sum + sumOfParts(routerAreaUm2(router, technology)) + routeTableBits(router) * technology.registerBit.areaUm2,
    0,
  );
  const linksUm2 = hardware.ports.reduce((sum, { widthBits, wire }) => sum + widthBits * wire.areaUm2, 0);
  return (routersUm2 + linksUm2) / 1e6;
}

/** The link at each pace on offer, and at its own, which an edited design may have taken from elsewhere. */
function variantsOf(link: Link, cores: Map<string, Core>, settings: Settings): Link[] {
  if (fixedPace(link, cores, settings)) return [link];
  return [link, ...binsOf(settings).map((pace) => ({ ...link, ...paceWithin(pace, link.clocks) }))];
}
