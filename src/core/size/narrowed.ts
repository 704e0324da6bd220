import { withPorts, type Demand, type Draft } from '../model/draft.ts';
import { greatestOf, groupLoads } from './bounds.ts';
import { choicesByPort, fullRateWords, nearest } from './port-choices.ts';
import { stepped } from './port-steps.ts';

const MOST_LOAD = 0.45;

/** Where the search starts: each port of a uniform network at full speed, and as narrow as leaves it lightly loaded. */
export function narrowed(draft: Draft, demand: Demand): Draft {
  const { settings } = draft;
  const choices = choicesByPort(draft);
  let ports = draft.network.ports.map((port, index) => {
    const bufferFlits = port.lanes * nearest(choices[index].words, fullRateWords(port, settings));
    return { ...port, groups: port.groups.map((group) => ({ ...group, bufferFlits })) };
  });
  for (let round = 0; round < settings.laneChoices.length; round++) {
    const narrower = ports.map((port, index) => stepped(port, 0, 'lanes', -1, choices[index]) ?? port);
    const loads = demand.modes.map((traffic) => groupLoads(narrower, demand, traffic, settings));
    const fits = (index: number): boolean =>
      loads.every((mode) => mode[index].every((load) => greatestOf(load) <= MOST_LOAD));
    ports = ports.map((port, index) => (fits(index) ? narrower[index] : port));
  }
  return withPorts(draft, ports);
}
