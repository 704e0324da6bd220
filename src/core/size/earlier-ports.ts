import { withPorts, type Draft } from '../model/draft.ts';
import { portKey, type Port } from '../model/network.ts';
import { choicesByPort, nearest } from './port-choices.ts';

/** Gives each port of the draft the size that it had in an earlier network, as far as that is still on offer. */
export function withEarlierSizes(draft: Draft, earlier: Port[]): Draft {
  const byKey = new Map(earlier.map((port) => [portKey(port), port]));
  const ports = choicesByPort(draft).map((choices, index) => {
    const port = draft.network.ports[index];
    const before = byKey.get(portKey(port)) ?? port;
    const lanes = nearest(choices.lanes, before.lanes);
    const groups = port.groups.map((group) => {
      const same = before.groups.find(
        (old) => old.serviceLevel === group.serviceLevel && old.carries === group.carries,
      );
      const words = same ? same.bufferFlits / before.lanes : 1;
      return {
        ...group,
        vcs: nearest(choices.vcs, same?.vcs ?? 1),
        bufferFlits: lanes * nearest(choices.words, words),
      };
    });
    return { ...port, lanes, groups };
  });
  return withPorts(draft, ports);
}
