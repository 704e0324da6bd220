// Ant-colony selection. An ant rides to its destination in a packet's header, and walks back on wires of its own, since
// the turns of its way back are forbidden to packets. At each router it adds to the pheromone of the output that it took.

import { createSlots, Slots } from '../memory';
import { returnPacket, takePacket } from '../packets';
import { schedule } from '../schedule';
import { Link, Packet, Router } from '../state';
import { neighbourOf, rules, SIDES } from './rules';

const MOST_PHEROMONE = 255;
/** An ant sets out with this much for each hop, and loses one for each cycle in which it is held up. */
const STOCK_PER_HOP = 9;
const CYCLES_PER_HOP = 2;

/** Each is a record from the pool of packets: `waypoint` is where it stands, and `number` what it deposits. */
let returning: Packet | null = null;

/** By destination router and side. */
export function createPheromones(): usize {
  return changetype<usize>(createSlots<u8>(SIDES * rules().rows * rules().cols));
}

function rowOf(router: Router, packet: Packet): Slots<u8> {
  return changetype<Slots<u8>>(router.memory + SIDES * packet.destination.router.index);
}

/** An ant first tries the outputs that have none. */
export function pheromoneScore(link: Link, packet: Packet): i32 {
  const pheromone = <i32>rowOf(link.from, packet).get(link.side);
  return packet.isAnt && pheromone == 0 ? MOST_PHEROMONE + 1 : pheromone;
}

function depositFor(stock: f64, hops: f64): i32 {
  if (stock > 5 * hops) return min(6, <i32>ceil(stock / hops) - 3);
  return stock > 3 * hops ? 2 : i32(stock > 0);
}

/** The packet's head has just been given its ejection port. */
export function sendAntBack(packet: Packet): void {
  if (packet.trailHops == 0) return;
  const now = schedule().now;
  const hops = <f64>packet.trailHops;
  const pipeline = packet.pipelineCycles - <i32>packet.destination.ejection.hopCycles;
  const heldUp = now - packet.createdAt - packet.sourceWaitCycles - pipeline;
  const ant = takePacket();
  ant.number = depositFor(STOCK_PER_HOP * hops - heldUp, hops);
  ant.destination = packet.destination;
  ant.waypoint = packet.destination.router;
  ant.trail = packet.trail;
  ant.trailHops = packet.trailHops;
  ant.readyAt = now + CYCLES_PER_HOP;
  ant.next = returning;
  returning = ant;
}

/** Returns whether any is still under way. */
export function walkAnts(): bool {
  let ant = returning;
  returning = null;
  while (ant) {
    const next = ant.next;
    if (ant.readyAt <= schedule().now) stepBack(ant);
    if (ant.trailHops == 0) {
      returnPacket(ant);
    } else {
      ant.next = returning;
      returning = ant;
    }
    ant = next;
  }
  return returning != null;
}

function stepBack(ant: Packet): void {
  const side = (<i32>ant.trail) & (SIDES - 1);
  const router = neighbourOf(ant.waypoint!, side ^ 1);
  const row = rowOf(router, ant);
  row.set(side, <u8>min(MOST_PHEROMONE, <i32>row.get(side) + ant.number));
  if (row.get(side) == MOST_PHEROMONE) for (let each = 0; each < SIDES; each++) row.set(each, row.get(each) >> 1);
  ant.waypoint = router;
  ant.trail >>= 2;
  ant.trailHops--;
  ant.readyAt += CYCLES_PER_HOP;
}
