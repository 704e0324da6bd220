import { isSizedForClock } from '../cost/clock-limit.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import type { Link } from '../model/network.ts';
import type { Demand } from '../protocol/demand.ts';
import { vcPlanOf } from '../route/packet-order.ts';
import { groupLoads, type GroupLoad } from './bounds.ts';
import { MOST_LOAD } from './goals.ts';
import { choicesByLink, fullRateWords } from './link-choices.ts';
import { stepped, type Dimension } from './link-steps.ts';

/** What is under this share of the greatest load that could be eased on a route is not what holds the route up. */
const BUSY_SHARE = 0.6;

/** What eases each kind of load, in order of preference. */
const REMEDIES: Record<keyof GroupLoad, Dimension[]> = {
  lanes: ['lanes'],
  vcs: ['lanes', 'vcs'],
  credits: ['words', 'vcs'],
};

interface Step {
  link: number;
  group: number;
  size: Dimension;
}

/**
 * For when simulation finds a miss that the model cannot explain. On each flow's route it widens the links that are
 * nearly full, or else deepens the buffers that cannot run at full speed, or else eases the greatest loads.
 */
export function grownBlindly(draft: Draft, demand: Demand, flows: number[]): Draft {
  const choices = choicesByLink(draft);
  const before = draft.network.ports;
  const links = [...before];
  const taken = new Set<string>();
  const plan = vcPlanOf(demand, draft.settings);
  const isOffered = ({ link, group, size }: Step): boolean =>
    !!stepped(before[link], group, size, 1, choices[link]) &&
    (size !== 'vcs' || !plan || before[link].groups[group].vcs < plan.pairsIn(link, group));
  const isShallow = ({ lanes, groups }: Link, { link, group }: Step): boolean =>
    groups[group].bufferFlits < lanes * fullRateWords(before[link], draft.settings);

  const stepsFor = (flow: number, loads: GroupLoad[][]): Step[] => {
    const hops = demand.transfers[flow].paths.flatMap((path) =>
      path.links.map((link, at) => ({ link, group: path.groups[at] })),
    );
    const along = (size: Dimension): Step[] => hops.map((hop) => ({ ...hop, size })).filter(isOffered);
    const full = along('lanes').filter(({ link, group }) => loads[link][group].lanes > MOST_LOAD);
    if (full.length > 0) return full;
    const shallow = along('words').filter((step) => isShallow(before[step.link], step));
    if (shallow.length > 0) return shallow;
    const options = hops.flatMap((hop) =>
      (['lanes', 'vcs', 'credits'] as const).flatMap((kind) => {
        const step = REMEDIES[kind].map((size) => ({ ...hop, size })).find(isOffered);
        return step ? { ...step, load: loads[hop.link][hop.group][kind] } : [];
      }),
    );
    options.sort((a, b) => b.load - a.load);
    return options.filter(({ load }) => load >= BUSY_SHARE * options[0].load);
  };

  for (const traffic of demand.modes) {
    const loads = groupLoads(before, demand, traffic, draft.settings);
    for (const flow of flows.filter((one) => traffic.flows.includes(one))) {
      for (const { link, group, size } of stepsFor(flow, loads)) {
        // A link takes one step, but each of its groups may be deepened.
        const isDone = size === 'words' ? taken.has(`${link}/${group}`) : links[link] !== before[link];
        if (isDone || links[link].lanes !== before[link].lanes) continue;
        taken.add(`${link}/${group}`);
        links[link] = stepped(links[link], group, size, 1, choices[link]) ?? links[link];
      }
    }
  }
  const grown = withLinks(draft, links);
  return isSizedForClock(grown) || !isSizedForClock(draft) ? grown : draft;
}
