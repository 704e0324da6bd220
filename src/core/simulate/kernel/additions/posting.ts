// Packets that the driver creates as it hears of others' arrival.

import { packetOf } from '../source';
import { Core, Flow } from '../state';
import { setTimer } from './timers';

/** `at` must lie after the present cycle. The tag comes back with the packet's arrival. */
export function post(flow: Flow, at: f64, tag: i32): void {
  const packet = packetOf(flow, at);
  packet.destination = changetype<Core>(flow.destinations.values.get(0));
  packet.flits = <i32>flow.lengths.values.get(0);
  packet.number = tag;
  packet.trip = null;
  setTimer(packet, at);
}
