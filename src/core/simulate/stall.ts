import { describePort } from '../model/network.ts';
import type { ChannelState, Simulator } from './simulator.ts';

/** Channels that wait on each other for ever, each on the next and the last on the first. */
export function findStall(simulator: Simulator): string[] | undefined {
  const ports = simulator.builtPorts;
  const states = ports.map((_, port) => simulator.channels(port));
  const flat = states.flatMap((channels, port) => channels.map((state, vc) => ({ port, vc, state })));
  const firstOf: number[] = [];
  flat.forEach(({ port, vc }, index) => {
    if (vc === 0) firstOf[port] = index;
  });
  const awaited = flat.map(({ state }) => awaitedBy(state, states).map(({ port, vc }) => firstOf[port] + vc));

  // A channel can move once any one that it waits on can. Whatever that never reaches is stuck.
  const waiters = flat.map(() => [] as number[]);
  awaited.forEach((targets, index) => targets.forEach((target) => waiters[target].push(index)));
  const live = new Set(flat.map((_, index) => index).filter((index) => awaited[index].length === 0));
  for (const index of live) for (const waiter of waiters[index]) live.add(waiter);

  let at = flat.findIndex((_, index) => !live.has(index));
  if (at < 0) return undefined;
  const walk = new Set<number>();
  for (; !walk.has(at); at = awaited[at][0]) walk.add(at);
  const path = [...walk];
  return path.slice(path.indexOf(at)).map((index) => `${describePort(ports[flat[index].port])}, VC ${flat[index].vc}`);
}

/** Empty if the channel can move by itself, or has nothing to move. */
function awaitedBy({ needs }: ChannelState, states: ChannelState[][]): { port: number; vc: number }[] {
  if (!needs) return [];
  const awaited = [];
  for (const { port, vcMask } of needs.choices) {
    for (const [vc, { credits, owner }] of states[port].entries()) {
      if (((vcMask >>> vc) & 1) === 0) continue;
      const obstacle = needs.kind === 'grant' ? owner : credits === 0 ? { port, vc } : undefined;
      if (!obstacle) return [];
      awaited.push(obstacle);
    }
  }
  return awaited;
}
