// Routing, and VC allocation: separable, input first, one pass.

import { firstFrom, INDEX_BITS, INDEX_MASK, thenBy } from './arbiter';
import { enqueue } from './channel';
import { outputTowards } from './host';
import { Slots } from './memory';
import { options } from './options';
import { schedule } from './schedule';
import { Channel, NO_RANK, Packet, Port, Router, WAKES_BID } from './state';

const KEY_MASK = (1 << (2 * INDEX_BITS)) - 1;

export function routeNewHeads(): void {
  const plan = schedule();
  const newHeads = plan.newHeads;
  const heads = plan.heads;
  const first = plan.headCount;
  const count = plan.newHeadCount;
  for (let at = 0; at < count; at++) {
    const channel = newHeads.get(at);
    const port = channel.port;
    const wanted = nextPort(port.router!, channel.front!);
    channel.wanted = wanted;
    channel.wantedIndex = wanted.outputIndex;
    channel.pathLanes = <u8>min(port.lanes, wanted.lanes);
    channel.wakes = <u8>WAKES_BID;
    heads.set(first + at, channel);
  }
  plan.headCount = first + count;
  plan.newHeadCount = 0;
}

function nextPort(router: Router, packet: Packet): Port {
  const route = packet.route;
  if (route) {
    packet.route = changetype<Slots<Port>>(changetype<usize>(route) + sizeof<Port>());
    return route.get(0);
  }
  const target = packet.destination.routerId;
  if (target == router.id) return packet.destination.ejection;
  const known = options().knownOutputs;
  const entry = target * options().routerCount + router.id;
  if (known.get(entry) == 0) known.set(entry, <u8>(outputTowards(router.id, target) + 1));
  return router.outputs.get(known.get(entry) - 1);
}

/** Each head chooses one free VC, or parks at its port until one is given up. Returns how many have chosen. */
export function claimVcs(): i32 {
  const plan = schedule();
  const heads = plan.heads;
  const claimants = plan.claimants;
  let claims = 0;
  for (let at = 0, count = plan.headCount; at < count; at++) {
    const channel = heads.get(at);
    const wanted = channel.wanted;
    const free = wanted.freeVcs & wanted.vcMasks.get(channel.front!.trafficClass);
    if (!free) {
      channel.nextParked = wanted.parked;
      wanted.parked = channel;
      continue;
    }
    const pointer = <i32>channel.choicePointer;
    const start = pointer & INDEX_MASK & -i32(pointer >> INDEX_BITS == <i32>channel.wantedIndex);
    const claim = wanted.channel(firstFrom(free, start));
    const rank = (thenBy(channel.inputIndex, channel.vc) - <i32>claim.grantPointer) & KEY_MASK;
    channel.claim = claim;
    channel.bidRank = rank;
    claim.bestClaim = min(claim.bestClaim, rank);
    claimants.set(claims++, channel);
  }
  plan.headCount = 0;
  return claims;
}

/** Losers ask again in the next cycle. */
export function grantVcs(claims: i32): void {
  const plan = schedule();
  for (let at = 0; at < claims; at++) {
    const channel = plan.claimants.get(at);
    const output = channel.claim;
    if (output.bestClaim != channel.bidRank) {
      plan.heads.set(plan.headCount++, channel);
      continue;
    }
    output.bestClaim = NO_RANK;
    output.owner = channel;
    output.grantPointer = <u16>(thenBy(channel.inputIndex, channel.vc) + 1);
    channel.choicePointer = <u16>(thenBy(channel.wantedIndex, output.vc) + 1);
    channel.wanted.freeVcs &= ~output.bit;
    channel.output = output;
    enqueue(output, channel.front!);
    plan.bidders.set(plan.bidderCount++, channel);
  }
}

/** The packet that held an output VC has sent its tail. */
export function freeVc(output: Channel): void {
  const plan = schedule();
  const port = output.port;
  output.owner = null;
  port.freeVcs |= output.bit;
  let head = port.parked;
  port.parked = null;
  while (head) {
    plan.heads.set(plan.headCount++, head);
    head = head.nextParked;
  }
}
