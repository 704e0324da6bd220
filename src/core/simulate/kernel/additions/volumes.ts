// The counters of a traffic monitor: the flits that each router's cores have sent to each other router.

import { createSlots, Slots } from '../memory';
import { Core, Packet } from '../state';

let volumes: Slots<f64> | null = null;
let routerCount = 0;

/** The driver reads and clears them. */
export function watchVolumes(routers: i32): Slots<f64> {
  routerCount = routers;
  volumes = createSlots<f64>(routers * routers);
  return volumes!;
}

export function countVolume(core: Core, packet: Packet): void {
  if (!volumes) return;
  const pair = core.router.index * routerCount + packet.destination.router.index;
  volumes!.set(pair, volumes!.get(pair) + packet.flits);
}
