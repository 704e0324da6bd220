// The ports of a sized network.

import { isSwitch, type Network } from '../model/network.ts';
import type { Core, Requirements } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { pathKey } from './port-headers.ts';
import type { Initiation } from './initiations.ts';
import type { Transfer } from './messages.ts';
import { streamBeatsOf, type CorePort } from './port-beats.ts';
import { portClockMHz, portLogOf } from './ports.ts';

export interface Sized {
  requirements: Requirements;
  settings: Settings;
  network: Pick<Network, 'ports'>;
}

/** By name, for every core. One with no port has beats of one flit. */
export function portsByCore({ requirements, settings, network }: Sized): Map<string, CorePort> {
  const widest = new Map<string, number>();
  for (const { from, to, lanes } of network.ports)
    for (const end of [from, to]) if (!isSwitch(end)) widest.set(end, Math.max(lanes, widest.get(end) ?? 1));
  const portOf = (core: Core): CorePort => ({
    core,
    portLog: portLogOf(core, widest.get(core.name) ?? 1, requirements, settings),
    portMHz: portClockMHz(core, requirements, settings),
  });
  return new Map(requirements.cores.map((core) => [core.name, portOf(core)]));
}

/** A stream's packets may be as long in every mode as in the mode with the longest bursts. */
export function longestStreamBeats({ name }: Initiation, all: Transfer[], portLog: number): number {
  const key = pathKey(name);
  const bytes = all.reduce((most, { stripe }) => {
    const other = stripe?.initiation;
    const isOwn = other?.name.initiator === name.initiator && pathKey(other.name) === key;
    return isOwn ? Math.max(most, other.walk.burstBytes) : most;
  }, 1);
  return streamBeatsOf(bytes, portLog);
}
