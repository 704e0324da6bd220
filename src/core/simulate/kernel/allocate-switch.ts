// Switch allocation: separable, input first, one pass, in lanes. Each input shares its lanes among its bidding VCs,
// and each output shares its lanes among the offers that it gets. Both go by service level, then round robin, and
// both move their pointers past their first choice once it is served. With one lane this is BookSim's allocator,
// but for the rule by which `PairArbiter` starves none of three or more VCs.
//
// All routers go through each stage together. A port keeps the lowest rank that it has been shown, and the next pass
// finds the channel that has that rank.

import { freeVc } from './allocate-vcs';
import { INDEX_MASK, thenBy } from './arbiter';
import { bestRanked, dequeue, release, spendCredits, takeOut, transmit } from './channel';
import { bidders, contenders, finished, newHeads, offers, oneIfPositive, winners } from './lists';
import { hasWeights, hasWidePorts, MAY_BE_SLOW, MAY_BE_WIDE } from './options';
import { landingIn, schedule } from './schedule';
import { Channel, NO_RANK, Port, WAKES_HEAD } from './state';

/** The rank of a bidder whose output is full until its next clock edge. No port ever holds it. */
const ASLEEP = NO_RANK - 1;

export function allocateSwitch(): void {
  sortBidders();
  if (!contenders.isEmpty) {
    rankBids();
    makeOffers();
    if (hasWidePorts() && !bidders.isEmpty) addFurtherOffers();
    pickWinners();
  }
  if (winners.isEmpty) return;
  traverse(true);
  finishPackets();
  while (keepStandingOffers()) {
    winners.clear();
    pickWinners();
    traverse(false);
    finishPackets();
  }
}

/**
 * A bidder that has both its ports to itself has won already, and the others become contenders. One without a credit
 * leaves the list, and the next credit brings it back.
 */
function sortBidders(): void {
  let won = winners.start;
  let contending = contenders.start;
  for (let at = bidders.start, end = bidders.end; at != end; at = at.next) {
    const channel = at.channel;
    const output = channel.output!;
    const credits = output.credits;
    const hasCredit = oneIfPositive(credits);
    const rivals = <i32>channel.port.leavingPackets + <i32>channel.wanted.enteringPackets - 2;
    const contends = hasCredit & oneIfPositive(rivals);
    output.isStarved = <u8>(1 - hasCredit);
    if (hasWidePorts()) {
      channel.offeredFlits = <u8>min(min(channel.buffered, channel.remaining), min(credits, <i32>channel.pathLanes));
      channel.offerRank = 0;
    }
    won = won.with(channel, hasCredit - contends);
    contending = contending.with(channel, contends);
  }
  bidders.clear();
  winners.end = won;
  contenders.end = contending;
}

/** An output with its own clock gathers a word between two edges, and sends it on the second. */
function fitsNextEdge(channel: Channel): bool {
  const output = channel.wanted;
  const now = schedule().now;
  output.followClock(now);
  if (output.openLanes == 0) return false;
  channel.offeredFlits = min(channel.offeredFlits, output.openLanes);
  channel.output!.flitDelay = <u16>(output.flitDelay + <i32>(output.nextEdge - now));
  return true;
}

function rankBids(): void {
  for (let at = contenders.start, end = contenders.end; at != end; at = at.next) {
    const channel = at.channel;
    const input = channel.port;
    if (MAY_BE_SLOW && channel.wanted.isDivided && !fitsNextEdge(channel)) {
      channel.bidRank = <u16>ASLEEP;
      continue;
    }
    const rank = input.bidArbiter.rankOf(channel.level, channel.bid);
    channel.bidRank = <u16>rank;
    input.bestBid = <u16>min<i32>(input.bestBid, rank);
  }
}

/** `choice` counts the offers that the same input has made before this one. */
function offerRank(channel: Channel, choice: i32): i32 {
  const level = <i32>channel.level;
  return thenBy(thenBy(level, channel.wanted.inputArbiter.turnOf(level, channel.inputIndex)), choice);
}

function isFirstChoice(channel: Channel): bool {
  return !MAY_BE_WIDE || (channel.offerRank & INDEX_MASK) == 0;
}

/** Lists the contenders that their inputs choose as offers. The rest bid again next cycle. */
function makeOffers(): void {
  let offered = offers.start;
  let kept = bidders.start;
  for (let at = contenders.start, end = contenders.end; at != end; at = at.next) {
    const channel = at.channel;
    const output = channel.wanted;
    const input = channel.port;
    const isPassedOver = oneIfPositive((<i32>input.bestBid) ^ (<i32>channel.bidRank));
    // Of two VCs, the one that is passed over comes next in any case.
    if (input.vcCount > 2 && channel.bidRank != ASLEEP) input.bidArbiter.passOver(channel.bidRank, input.bestBid);
    const rank = offerRank(channel, 0);
    channel.offerRank = <u16>rank;
    output.bestOffer = <u16>min<u32>(output.bestOffer, rank | -isPassedOver);
    offered = offered.with(channel, 1 - isPassedOver);
    kept = kept.with(channel, isPassedOver);
  }
  offers.end = offered;
  bidders.end = kept;
}

/** Wide inputs give the lanes that their first choice leaves to their other bidders. */
function addFurtherOffers(): void {
  const end = bidders.end;
  for (let at = bidders.start; at != end; at = at.next) {
    const channel = at.channel;
    if (channel.port.lanes > 1 && channel.bidRank != ASLEEP) channel.port.pendingVcs |= channel.bit;
  }
  bidders.clear();
  for (let at = bidders.start; at != end; at = at.next) {
    const channel = at.channel;
    if (channel.port.pendingVcs) shareLanes(channel.port);
    if (isFirstChoice(channel)) bidders.add(channel);
    else offers.add(channel);
  }
}

/** At each level, an input offers an output no more than that output can take. */
function shareLanes(input: Port): void {
  let previous = input.channel(input.bidArbiter.vcWithRank(input.bestBid));
  let lanes = <i32>input.lanes - <i32>previous.offeredFlits;
  let room = <i32>previous.wanted.openLanes - <i32>previous.offeredFlits;
  let vcs = input.pendingVcs;
  input.pendingVcs = 0;
  for (let choice = 1; lanes > 0 && vcs;) {
    const channel = input.channel(input.bidArbiter.vcWithRank(bestRanked(input, vcs)));
    const output = channel.wanted;
    vcs &= ~channel.bit;
    if (output != previous.wanted || channel.level != previous.level) room = output.openLanes;
    previous = channel;
    if (room == 0) continue;
    const flits = min<i32>(channel.offeredFlits, min(lanes, room));
    channel.offeredFlits = <u8>flits;
    channel.offerRank = <u16>offerRank(channel, choice++);
    output.bestOffer = min(output.bestOffer, channel.offerRank);
    lanes -= flits;
    room -= flits;
  }
}

/** Moves each output's best offer to the winners. */
function pickWinners(): void {
  let won = winners.end;
  let lost = offers.start;
  for (let at = offers.start, end = offers.end; at != end; at = at.next) {
    const channel = at.channel;
    const hasLost = oneIfPositive((<i32>channel.wanted.bestOffer) ^ (<i32>channel.offerRank));
    channel.port.bestBid = <u16>NO_RANK;
    won = won.with(channel, 1 - hasLost);
    lost = lost.with(channel, hasLost);
  }
  winners.end = won;
  offers.end = lost;
}

/** An offer that has lost stands while its output has lanes left. Returns whether any does. */
function keepStandingOffers(): bool {
  let standing = offers.start;
  let kept = bidders.end;
  for (let at = offers.start, end = offers.end; at != end; at = at.next) {
    const channel = at.channel;
    const output = channel.wanted;
    if (MAY_BE_WIDE && output.lanesLeft > 0) {
      channel.offeredFlits = min(channel.offeredFlits, output.lanesLeft);
      output.bestOffer = min(output.bestOffer, channel.offerRank);
      standing = standing.with(channel);
    } else {
      if (isFirstChoice(channel)) channel.port.bidArbiter.turnDown(channel.level);
      kept = kept.with(channel);
    }
  }
  bidders.end = kept;
  offers.end = standing;
  return MAY_BE_WIDE && !offers.isEmpty;
}

/** `isFirst`: the winner is the first that its output serves in this cycle. */
function chargeArbiters(channel: Channel, flits: i32, isFirst: bool): void {
  const output = channel.wanted;
  const level = <i32>channel.level;
  output.bestOffer = <u16>NO_RANK;
  if (MAY_BE_WIDE) output.lanesLeft = <u8>((isFirst ? output.openLanes : output.lanesLeft) - flits);
  if (MAY_BE_SLOW && output.isDivided) output.openLanes = output.lanesLeft;
  if (hasWeights() && ++channel.buffer.switchTurns < channel.front!.flow!.weight) {
    if (isFirst) output.inputArbiter.stayAt(level, channel.inputIndex);
    if (isFirstChoice(channel)) channel.port.bidArbiter.stayAt(level, channel.bid);
    return;
  }
  if (hasWeights()) channel.buffer.switchTurns = 0;
  if (isFirst) output.inputArbiter.movePast(level, channel.inputIndex);
  if (isFirstChoice(channel)) channel.port.bidArbiter.movePast(level, channel.bid);
}

/** Moves the winners' flits, and lists those that have sent a tail. */
function traverse(isFirst: bool): void {
  // Without slow links all these signals land in the same two cycles, whose ends need not be looked up for each.
  const flitLanding = landingIn(winners.start.channel.output!.flitDelay);
  const creditLanding = landingIn(winners.start.channel.creditDelay);
  let flitsEnd = flitLanding.flitsEnd;
  let creditsEnd = creditLanding.creditsEnd;
  let kept = bidders.end;
  let tails = finished.start;
  for (let at = winners.start, end = winners.end; at != end; at = at.next) {
    const channel = at.channel;
    const flits = MAY_BE_WIDE ? <i32>channel.offeredFlits : 1;
    chargeArbiters(channel, flits, isFirst);
    const output = channel.output!;
    if (MAY_BE_SLOW) {
      transmit(output, flits);
      release(channel, flits);
    } else {
      spendCredits(output, flits);
      flitsEnd = flitsEnd.with(output, flits);
      creditsEnd = creditsEnd.with(channel, flits);
      takeOut(channel, flits);
    }
    const goesOn = oneIfPositive(channel.remaining);
    const hasMore = oneIfPositive(channel.buffered) & goesOn;
    tails = tails.with(channel, 1 - goesOn);
    kept = kept.with(channel, hasMore);
  }
  bidders.end = kept;
  finished.end = tails;
  if (MAY_BE_SLOW) return;
  flitLanding.flitsEnd = flitsEnd;
  creditLanding.creditsEnd = creditsEnd;
}

function finishPackets(): void {
  let uncovered = newHeads.end;
  for (let at = finished.start, end = finished.end; at != end; at = at.next) {
    const channel = at.channel;
    freeVc(channel.output!);
    channel.port.leavingPackets--;
    dequeue(channel);
    channel.output = null;
    channel.wakes = <u8>WAKES_HEAD;
    uncovered = uncovered.with(channel, oneIfPositive(channel.buffered));
  }
  newHeads.end = uncovered;
}
