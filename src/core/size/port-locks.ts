import { isTile, portKey, type Port, type PortEnds } from '../model/network.ts';
import type { PortLock, Settings } from '../model/settings.ts';

/** Like `portKey`, but a core's own port stays the same port wherever the core goes. */
export function lastingKey({ from, to }: PortEnds): string {
  return isTile(from) && isTile(to) ? portKey({ from, to }) : isTile(to) ? `from ${String(from)}` : `to ${to}`;
}

export function lockFinder({
  lockedPorts = [],
}: Pick<Settings, 'lockedPorts'>): (ends: PortEnds) => PortLock | undefined {
  const locks = new Map(lockedPorts.map((lock) => [lastingKey(lock), lock]));
  return (ends) => (locks.size > 0 ? locks.get(lastingKey(ends)) : undefined);
}

/** What is not given stays. Buffers keep their words when the lanes change. */
export function resized(
  port: Port,
  { lanes = port.lanes, vcs, words }: Pick<PortLock, 'lanes' | 'vcs' | 'words'>,
): Port {
  const groups = port.groups.map((group) => ({
    ...group,
    vcs: vcs ?? group.vcs,
    bufferFlits: lanes * (words ?? Math.ceil(group.bufferFlits / port.lanes)),
  }));
  return { ...port, lanes, groups };
}
