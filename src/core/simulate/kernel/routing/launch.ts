// What a source decides for a packet: its state, its waypoint or its planned way.

import { draw } from '../arrivals';
import { ACO, ANYWHERE } from '../layout';
import { Core, Hop, Packet } from '../state';
import { blockCount, blockOf, randomBelow, routerAt, rules } from './rules';

export function launch(packet: Packet, source: Core): void {
  const own = rules();
  const from = source.router;
  const to = packet.destination.router;
  const ways = source.ways;
  const toggles = own.toggles;
  packet.route = ways ? changetype<Hop>(draw(own.dice, ways.get(packet.destination.index))) : null;
  packet.detours = packet.trailHops = 0;
  packet.isAnt = own.chooser == ACO && randomBelow(own.antPeriod) == 0;
  if (toggles) packet.state = toggles.get(blockOf(from) * blockCount() + blockOf(to)) & 1;
  else packet.state = <u8>(own.starts > 1 ? randomBelow(own.starts) : 0);
  if (!own.waypoint || from == to) packet.waypoint = null;
  else if (own.waypoint == ANYWHERE) packet.waypoint = routerAt(randomBelow(own.rows), randomBelow(own.cols));
  else packet.waypoint = routerAt(randomBetween(from.row, to.row), randomBetween(from.col, to.col));
}

function randomBetween(a: i32, b: i32): i32 {
  return min(a, b) + randomBelow(abs(a - b) + 1);
}
