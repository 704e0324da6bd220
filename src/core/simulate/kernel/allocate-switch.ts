// Switch allocation: separable, input first, one pass, in lanes. Each input shares its lanes among its bidding VCs,
// and each output shares its lanes among the offers that it gets. Both go by service level, then round robin, and
// both move their pointers past their first choice once it is served. With one lane this is BookSim's allocator.

import { distanceFrom, movedPast } from './arbiter';
import { awaitVc, withdrawBid } from './bids';
import { dequeue, release, transmit } from './channel';
import { schedule } from './schedule';
import { Channel, INDEX_BITS, Port, Router } from './state';

export function allocateSwitch(router: Router): void {
  const inputs = router.biddingInputs;
  if ((inputs & (inputs - 1)) == 0) {
    const port = router.inputs.get(ctz(inputs));
    const vcs = port.biddingVcs;
    if ((vcs & (vcs - 1)) == 0) {
      serveLoneBid(router, port, port.channel(ctz(vcs)));
      return;
    }
  }
  let outputs: u32 = 0;
  for (let rest = inputs; rest; rest &= rest - 1) outputs |= makeOffers(router.inputs.get(ctz(rest)));
  for (; outputs; outputs &= outputs - 1) serveOffers(router, router.outputs.get(ctz(outputs)));
}

function serveLoneBid(router: Router, input: Port, channel: Channel): void {
  const output = channel.wanted;
  if (!output.ticks(schedule().now)) return;
  moveInputPointers(input, channel);
  output.inputPointers = movedPast(output.inputPointers, channel.level, input.inputIndex);
  traverse(router, channel, min(sendable(channel), min(input.lanes, output.lanes)));
}

function sendable(channel: Channel): i32 {
  return min(min(channel.buffered, channel.remaining), channel.output!.credits);
}

/** Returns the outputs that got an offer, as a mask. */
function makeOffers(input: Port): u32 {
  let outputs: u32 = 0;
  let vcs = input.biddingVcs;
  let lanes = input.lanes;
  let choice = 0;
  do {
    const channel = vcs & (vcs - 1) ? bestBid(input, vcs) : input.channel(ctz(vcs));
    vcs &= ~channel.bit;
    const output = channel.wanted;
    if (!output.ticks(schedule().now)) continue;
    const outputBit = (<u32>1) << output.outputIndex;
    const room = outputs & outputBit ? output.lanes - offeredBy(input, output) : output.lanes;
    if (room == 0) continue;
    const flits = min(sendable(channel), min(lanes, room));
    const turn = distanceFrom(output.inputPointers, channel.level, input.inputIndex);
    channel.offeredFlits = flits;
    channel.offerRank = (((channel.level << INDEX_BITS) | turn) << INDEX_BITS) | choice++;
    insertOffer(output, channel);
    outputs |= outputBit;
    lanes -= flits;
  } while (lanes > 0 && vcs);
  return outputs;
}

function bestBid(input: Port, vcs: u32): Channel {
  let best = i32.MAX_VALUE;
  for (; vcs; vcs &= vcs - 1) {
    const vc = <i32>ctz(vcs);
    const channel = input.channel(vc);
    const level = channel.level;
    const outputTurn = distanceFrom(input.outputPointers, level, channel.wanted.outputIndex);
    const vcTurn = distanceFrom(input.vcPointers, level, vc);
    best = min(best, (((((level << INDEX_BITS) | outputTurn) << INDEX_BITS) | vcTurn) << INDEX_BITS) | vc);
  }
  return input.channel(best & ((1 << INDEX_BITS) - 1));
}

function offeredBy(input: Port, output: Port): i32 {
  let flits = 0;
  let offer = output.offers;
  while (offer) {
    if (offer.port == input) flits += offer.offeredFlits;
    offer = offer.nextOffer;
  }
  return flits;
}

/** Keeps an output's offers in the order in which it will serve them. */
function insertOffer(output: Port, channel: Channel): void {
  const first = output.offers;
  if (!first || channel.offerRank < first.offerRank) {
    channel.nextOffer = first;
    output.offers = channel;
    return;
  }
  let before = first;
  while (before.nextOffer && before.nextOffer!.offerRank < channel.offerRank) before = before.nextOffer!;
  channel.nextOffer = before.nextOffer;
  before.nextOffer = channel;
}

function serveOffers(router: Router, output: Port): void {
  let offer = output.offers;
  output.offers = null;
  output.inputPointers = movedPast(output.inputPointers, offer!.level, offer!.port.inputIndex);
  let lanes = output.lanes;
  do {
    const channel = offer!;
    const isFirstChoice = (channel.offerRank & ((1 << INDEX_BITS) - 1)) == 0;
    if (isFirstChoice) moveInputPointers(channel.port, channel);
    const flits = min(lanes, channel.offeredFlits);
    traverse(router, channel, flits);
    lanes -= flits;
    offer = channel.nextOffer;
  } while (lanes > 0 && offer);
}

function moveInputPointers(input: Port, channel: Channel): void {
  input.outputPointers = movedPast(input.outputPointers, channel.level, channel.wanted.outputIndex);
  input.vcPointers = movedPast(input.vcPointers, channel.level, ctz(channel.bit));
}

function traverse(router: Router, channel: Channel, flits: i32): void {
  const output = channel.output!;
  release(channel, flits);
  transmit(output, flits);
  if (channel.remaining > 0) {
    if (min(channel.buffered, output.credits) == 0) withdrawBid(router, channel);
    return;
  }
  output.owner = null;
  output.port.freeVcs |= output.bit;
  channel.output = null;
  withdrawBid(router, channel);
  dequeue(channel);
  if (channel.buffered > 0) awaitVc(router, channel);
}
