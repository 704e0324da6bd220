import { withPorts, type Demand, type Draft } from '../model/draft.ts';
import { groupLoads, type GroupLoad } from './bounds.ts';
import { choicesByPort } from './port-choices.ts';
import { stepped, type Dimension } from './port-steps.ts';

/** What is under this share of the greatest load that could be eased on a route is not what holds the route up. */
const BUSY_SHARE = 0.6;

/** What eases each kind of load, in order of preference. */
const REMEDIES: Record<keyof GroupLoad, Dimension[]> = {
  lanes: ['lanes'],
  vcs: ['lanes', 'vcs'],
  credits: ['words', 'vcs'],
};

/** For when simulation finds a miss that the model cannot explain: eases the greatest loads on the flows' routes. */
export function grownBlindly(draft: Draft, demand: Demand, flows: number[]): Draft {
  const choices = choicesByPort(draft);
  const before = draft.network.ports;
  const ports = [...before];
  for (const traffic of demand.modes) {
    const loads = groupLoads(before, demand, traffic, draft.settings);
    for (const { paths } of flows
      .filter((flow) => traffic.flows.includes(flow))
      .map((flow) => demand.transfers[flow])) {
      const options = paths.flatMap(({ ports: route, groups }) =>
        route.flatMap((port, at) =>
          (['lanes', 'vcs', 'credits'] as const).flatMap((kind) => {
            const larger = REMEDIES[kind].flatMap(
              (size) => stepped(before[port], groups[at], size, 1, choices[port]) ?? [],
            );
            return larger.length > 0 ? [{ port, load: loads[port][groups[at]][kind], larger: larger[0] }] : [];
          }),
        ),
      );
      options.sort((a, b) => b.load - a.load);
      for (const { port, load, larger } of options) {
        if (load >= BUSY_SHARE * options[0].load && ports[port] === before[port]) ports[port] = larger;
      }
    }
  }
  return withPorts(draft, ports);
}
