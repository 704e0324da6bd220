// Switch allocation: separable, input first, one pass, in lanes. Each input shares its lanes among its bidding VCs,
// and each output shares its lanes among the offers that it gets. Both go by service level, then round robin, and
// both move their pointers past their first choice once it is served. With one lane this is BookSim's allocator.
//
// All routers go through each stage together. A port keeps the lowest rank that it has been shown, and the next pass
// finds the channel that has that rank.

import { freeVc } from './allocate-vcs';
import { INDEX_MASK, thenBy } from './arbiter';
import { dequeue, release, transmit } from './channel';
import { options } from './options';
import { schedule } from './schedule';
import { Channel, NO_RANK, Port, WAKES_HEAD } from './state';

/** The rank of a bidder whose output is full until its next clock edge. No port ever holds it. */
const ASLEEP = -1;

export function allocateSwitch(): void {
  const plan = schedule();
  let winnerCount = sortBidders();
  let offerCount = plan.contenderCount > 0 ? makeOffers() : 0;
  let isFirst = true;
  do {
    const newWinners = pickWinners(offerCount, winnerCount);
    finishPackets(traverse(winnerCount + newWinners, isFirst));
    offerCount = keepStandingOffers(offerCount - newWinners);
    winnerCount = 0;
    isFirst = false;
  } while (offerCount > 0);
}

/**
 * A bidder that has both its ports to itself has won already, and the others become contenders. One without a credit
 * leaves the list, and the next credit brings it back. Returns how many have won.
 */
function sortBidders(): i32 {
  const plan = schedule();
  const bidders = plan.bidders;
  const contenders = plan.contenders;
  const winners = plan.winners;
  const hasWidePorts = options().hasWidePorts;
  let contenderCount = 0;
  let winnerCount = 0;
  for (let at = 0, count = plan.bidderCount; at < count; at++) {
    const channel = bidders.get(at);
    const output = channel.output!;
    const credits = output.credits;
    const hasCredit = i32(credits != 0);
    const isAlone = i32(channel.port.leavingPackets + channel.wanted.enteringPackets == 2);
    output.starved = changetype<Channel>(changetype<i32>(channel) & (hasCredit - 1));
    if (hasWidePorts) {
      channel.offeredFlits = min(min(channel.buffered, channel.remaining), min(credits, <i32>channel.pathLanes));
      channel.offerRank = 0;
    }
    winners.set(winnerCount, channel);
    winnerCount += hasCredit & isAlone;
    contenders.set(contenderCount, channel);
    contenderCount += hasCredit & ~isAlone;
  }
  plan.bidderCount = 0;
  plan.contenderCount = contenderCount;
  return winnerCount;
}

/** An output with its own clock gathers a word between two edges, and sends it on the second. */
function fitsNextEdge(channel: Channel): bool {
  const output = channel.wanted;
  const now = schedule().now;
  output.followClock(now);
  if (output.openLanes == 0) return false;
  channel.offeredFlits = min(channel.offeredFlits, output.openLanes);
  channel.output!.flitDelay = output.flitDelay + <i32>(output.nextEdge - now);
  return true;
}

function rankBids(): void {
  const plan = schedule();
  const contenders = plan.contenders;
  for (let at = 0, count = plan.contenderCount; at < count; at++) {
    const channel = contenders.get(at);
    const input = channel.port;
    if (channel.wanted.isDivided && !fitsNextEdge(channel)) {
      channel.bidRank = ASLEEP;
      continue;
    }
    const level = <i32>channel.level;
    const byOutput = thenBy(level, input.outputArbiter.turnOf(level, channel.wantedIndex));
    const rank = thenBy(thenBy(byOutput, input.vcArbiter.turnOf(level, channel.vc)), channel.vc);
    channel.bidRank = rank;
    input.bestBid = min(input.bestBid, rank);
  }
}

/** `choice` counts the offers that the same input has made before this one. */
function offerRank(channel: Channel, choice: i32): i32 {
  const level = <i32>channel.level;
  return thenBy(thenBy(level, channel.wanted.inputArbiter.turnOf(level, channel.inputIndex)), choice);
}

/** Lists the contenders that their inputs choose as offers, and returns how many. The rest bid again next cycle. */
function makeOffers(): i32 {
  rankBids();
  const plan = schedule();
  const bidders = plan.bidders;
  const offers = plan.offers;
  let kept = 0;
  let offerCount = 0;
  for (let at = 0, count = plan.contenderCount; at < count; at++) {
    const channel = plan.contenders.get(at);
    const input = channel.port;
    const output = channel.wanted;
    const isPassedOver = -i32(input.bestBid != channel.bidRank);
    const rank = offerRank(channel, 0);
    channel.offerRank = rank;
    output.bestOffer = min(output.bestOffer, rank | (isPassedOver & NO_RANK));
    offers.set(offerCount, channel);
    offerCount += 1 + isPassedOver;
    bidders.set(kept, channel);
    kept -= isPassedOver;
  }
  plan.bidderCount = kept;
  return options().hasWidePorts && kept > 0 ? addFurtherOffers(offerCount) : offerCount;
}

/** Wide inputs give the lanes that their first choice leaves to their other bidders. */
function addFurtherOffers(offerCount: i32): i32 {
  const plan = schedule();
  const bidders = plan.bidders;
  const count = plan.bidderCount;
  for (let at = 0; at < count; at++) {
    const channel = bidders.get(at);
    if (channel.port.lanes > 1 && channel.bidRank != ASLEEP) channel.port.pendingVcs |= channel.bit;
  }
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const channel = bidders.get(at);
    if (channel.port.pendingVcs) shareLanes(channel.port);
    if (channel.offerRank & INDEX_MASK) plan.offers.set(offerCount++, channel);
    else bidders.set(kept++, channel);
  }
  plan.bidderCount = kept;
  return offerCount;
}

/** At each level, an input offers an output no more than that output can take. */
function shareLanes(input: Port): void {
  let previous = input.channel(input.bestBid & INDEX_MASK);
  let lanes = input.lanes - previous.offeredFlits;
  let room = previous.wanted.openLanes - previous.offeredFlits;
  let vcs = input.pendingVcs;
  input.pendingVcs = 0;
  for (let choice = 1; lanes > 0 && vcs;) {
    let best = NO_RANK;
    for (let rest = vcs; rest; rest &= rest - 1) best = min(best, input.channel(ctz(rest)).bidRank);
    const channel = input.channel(best & INDEX_MASK);
    const output = channel.wanted;
    vcs &= ~channel.bit;
    if (output != previous.wanted || channel.level != previous.level) room = output.openLanes;
    previous = channel;
    if (room == 0) continue;
    channel.offeredFlits = min(channel.offeredFlits, min(lanes, room));
    channel.offerRank = offerRank(channel, choice++);
    output.bestOffer = min(output.bestOffer, channel.offerRank);
    lanes -= channel.offeredFlits;
    room -= channel.offeredFlits;
  }
}

/** Adds each output's best offer to the winners, leaves the others on the list, and returns how many have won. */
function pickWinners(offerCount: i32, firstWinner: i32): i32 {
  const offers = schedule().offers;
  const winners = schedule().winners;
  let won = 0;
  for (let at = 0; at < offerCount; at++) {
    const channel = offers.get(at);
    channel.port.bestBid = NO_RANK;
    winners.set(firstWinner + won, channel);
    offers.set(at - won, channel);
    won += i32(channel.wanted.bestOffer == channel.offerRank);
  }
  return won;
}

/** An offer stands while its output has lanes left. Returns how many do. */
function keepStandingOffers(loserCount: i32): i32 {
  const plan = schedule();
  const offers = plan.offers;
  let standing = 0;
  for (let at = 0; at < loserCount; at++) {
    const channel = offers.get(at);
    const output = channel.wanted;
    if (output.lanesLeft == 0) {
      plan.bidders.set(plan.bidderCount++, channel);
    } else {
      channel.offeredFlits = min(channel.offeredFlits, output.lanesLeft);
      output.bestOffer = min(output.bestOffer, channel.offerRank);
      offers.set(standing++, channel);
    }
  }
  return standing;
}

/** Moves the winners' flits, and returns how many have sent a tail. */
function traverse(winnerCount: i32, isFirst: bool): i32 {
  const plan = schedule();
  const winners = plan.winners;
  const bidders = plan.bidders;
  const finished = plan.finished;
  let bidderCount = plan.bidderCount;
  let finishedCount = 0;
  for (let at = 0; at < winnerCount; at++) {
    const channel = winners.get(at);
    const output = channel.wanted;
    const level = <i32>channel.level;
    const flits = channel.offeredFlits;
    output.bestOffer = NO_RANK;
    output.lanesLeft = (isFirst ? output.openLanes : output.lanesLeft) - flits;
    if (output.isDivided) output.openLanes = output.lanesLeft;
    if (isFirst) output.inputArbiter.movePast(level, channel.inputIndex);
    if ((channel.offerRank & INDEX_MASK) == 0) {
      channel.port.outputArbiter.movePast(level, channel.wantedIndex);
      channel.port.vcArbiter.movePast(level, channel.vc);
    }
    release(channel, flits);
    transmit(channel.output!, flits);
    const isTail = i32(channel.remaining == 0);
    finished.set(finishedCount, channel);
    finishedCount += isTail;
    bidders.set(bidderCount, channel);
    bidderCount += i32(channel.buffered != 0) & (1 - isTail);
  }
  plan.bidderCount = bidderCount;
  return finishedCount;
}

function finishPackets(count: i32): void {
  const plan = schedule();
  for (let at = 0; at < count; at++) {
    const channel = plan.finished.get(at);
    freeVc(channel.output!);
    channel.port.leavingPackets--;
    dequeue(channel);
    channel.output = null;
    channel.wakes = <u8>WAKES_HEAD;
    plan.newHeads.set(plan.newHeadCount, channel);
    plan.newHeadCount += i32(channel.buffered != 0);
  }
}
