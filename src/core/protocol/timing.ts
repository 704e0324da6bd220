import { isSwitch, type Link, type LinkClocks } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';

/** The synchroniser that a flit, and a credit, passes on a link with its own clock. In network cycles. */
export const CROSSING_CYCLES = 2;

/** The flip-flops through which a pointer of an asynchronous FIFO enters the other clock. */
export const SYNCHRONISER_STAGES = 2;
/** Keeps a time that is whole, but for rounding, from taking another cycle. */
const ROUNDING = 1e-9;

export type TimedLink = Pick<Link, 'from' | 'clockDivider' | 'pipelineStages' | 'clocks' | 'handshakes'>;
export type RouterTiming = Pick<Settings, 'routerCycles'> & { speculates?: boolean };

function wireCycles({ clockDivider, pipelineStages, handshakes }: TimedLink): number {
  return 1 + pipelineStages + (clockDivider > 1 && !handshakes ? CROSSING_CYCLES : 0);
}

/**
 * The wire of a link with an end in another clock domain, in periods of the clock that its registers are on. Each
 * stretch needs a network cycle, in whole periods of whichever end's clock makes that shortest.
 */
export function foreignWire(
  { from, pipelineStages }: Pick<Link, 'from' | 'pipelineStages'>,
  { fromCycles, toCycles }: LinkClocks,
): { isOnSendersClock: boolean; periods: number } {
  const [sender, receiver] = [fromCycles, toCycles].map((period) => period * wholeCycles(1 / period));
  const isTie = Math.abs(sender - receiver) < ROUNDING;
  // The slower clock needs fewer registers.
  const isOnSendersClock = isSwitch(from) || (isTie ? fromCycles > toCycles : sender < receiver);
  const periods = (1 + pipelineStages) * wholeCycles(1 / (isOnSendersClock ? fromCycles : toCycles));
  return { isOnSendersClock, periods };
}

function foreignWireCycles(link: TimedLink, clocks: LinkClocks): number {
  const { isOnSendersClock, periods } = foreignWire(link, clocks);
  return periods * (isOnSendersClock ? clocks.fromCycles : clocks.toCycles);
}

/** From the writer's cycle to the end of the reader's, but for the wait for the reader's first edge. */
function fifoCycles(writerCycles: number, readerCycles: number): number {
  return writerCycles + SYNCHRONISER_STAGES * readerCycles;
}

/**
 * What a flit and its credit together wait for edges. The loop ends on the clock on which it began, so the two cannot
 * both meet their worst phase. The wait for the network's edge is in the loop's being rounded up, and that for an edge
 * of a slower sender in the simulator's waiting for the link's next edge.
 */
function loopPhaseCycles({ from, clockDivider }: TimedLink, { fromCycles, toCycles }: LinkClocks): number {
  if (isSwitch(from)) return toCycles;
  if (clockDivider < fromCycles + ROUNDING) return Math.max(1, toCycles);
  return fromCycles * wholeCycles(1 / fromCycles) + (toCycles === 1 ? 0 : toCycles);
}

function wholeCycles(cycles: number): number {
  return Math.ceil(cycles - ROUNDING);
}

/** From a head's winning a VC to its bid for the switch. A one-cycle or speculative router does both at once. */
export function allocationCycles({ routerCycles, speculates }: RouterTiming): number {
  return routerCycles > 1 && !speculates ? 1 : 0;
}

/** From a flit's being sent on the link to its being in the buffer at the other end. */
export function flitDelayCycles(link: TimedLink, timing: RouterTiming): number {
  const { from, clocks, clockDivider } = link;
  const sending = isSwitch(from) ? timing.routerCycles - allocationCycles(timing) : (clocks?.fromCycles ?? 1);
  if (!clocks) return sending + wireCycles(link);
  const worstFifo = clocks.crosses ? fifoCycles(clocks.fromCycles, clocks.toCycles) + clocks.toCycles : 0;
  // Edges that fall between cycles are simulated in the next, so two words can seem up to a cycle closer than they are.
  return wholeCycles(sending + foreignWireCycles(link, clocks) + worstFifo) + Number(!Number.isInteger(clockDivider));
}

/** What a flit takes longer on the link than it would with both ends on the network's clock. */
export function crossingCycles(link: TimedLink, timing: RouterTiming): number {
  const plain = { from: link.from, pipelineStages: link.pipelineStages, clockDivider: 1 };
  return link.clocks ? flitDelayCycles(link, timing) - flitDelayCycles(plain, timing) : 0;
}

/** A router gathers a word for an output with its own clock between two edges. The longest that a flit waits for one. */
export function gatheringCycles({ from, clockDivider }: TimedLink): number {
  return isSwitch(from) ? Math.ceil(clockDivider) - 1 : 0;
}

/** From a flit's leaving the buffer to the sender's knowing of the room. */
export function creditDelayCycles(link: TimedLink): number {
  const { clocks } = link;
  if (!clocks) return 1 + wireCycles(link);
  const { fromCycles, toCycles, crosses } = clocks;
  const wire = foreignWireCycles(link, clocks);
  if (!crosses) return wholeCycles(toCycles + wire);
  // The flit has had the worst phase and its rounding, so the credit takes only what is left of the loop.
  const fifos = fifoCycles(fromCycles, toCycles) + fifoCycles(toCycles, fromCycles);
  const loop = fromCycles + toCycles + 2 * wire + fifos + loopPhaseCycles(link, clocks);
  return wholeCycles(loop) - flitDelayCycles(link, { routerCycles: 1 });
}

/** From spending a credit to spending it again, at best. */
export function creditLoopCycles(link: TimedLink, timing: RouterTiming): number {
  return flitDelayCycles(link, timing) + creditDelayCycles(link);
}

/** The full-width words that can be under way in one credit loop. A VC needs that many to run without a pause. */
export function creditLoopWords(link: TimedLink, timing: RouterTiming): number {
  return Math.ceil((creditLoopCycles(link, timing) + gatheringCycles(link)) / link.clockDivider);
}

/** What the link adds to the latency of a head flit that meets no contention. */
export function hopCycles(link: TimedLink, timing: RouterTiming): number {
  return flitDelayCycles(link, timing) + (isSwitch(link.from) ? allocationCycles(timing) : 0);
}

/**
 * WAIT is safe only if it arrives within a known number of words, which a clock that drifts, stops or is in reset does
 * not promise. So a link on another clock always has credits.
 */
export function hasCredits({ clocks }: Pick<Link, 'clocks'>, { flowControl }: Pick<Settings, 'flowControl'>): boolean {
  return flowControl === 'credit' || clocks !== undefined;
}

/** Under VALID/WAIT, the flits that can still arrive once WAIT is raised: the least depth that loses nothing. */
export function skidFlits(link: TimedLink & Pick<Link, 'lanes'>, timing: RouterTiming): number {
  return link.lanes * creditLoopWords(link, timing);
}

export type Pace = Pick<Link, 'lanes' | 'clockDivider'>;

/** How long a packet's tail trails its head on the link. */
export function serialisationCycles(flits: number, { lanes, clockDivider }: Pace): number {
  return Math.floor((Math.ceil(flits / lanes) - 1) * clockDivider);
}

/** The least latency of a packet over `hops` links without pipeline stages, when `narrowest` sets its pace. */
export function leastPacketCycles(hops: number, flits: number, narrowest: Pace, timing: RouterTiming): number {
  return 2 + (hops + 1) * (timing.routerCycles + 1) + serialisationCycles(flits, narrowest);
}
