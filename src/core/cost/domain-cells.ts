// The cells of a link between domains: the FIFOs of a clock crossing, and isolation cells.

import type { Domain } from '../model/domains.ts';
import { totalVcs, type Link } from '../model/network.ts';
import type { Technology } from '../model/technology.ts';
import { bitsFor } from '../protocol/port-headers.ts';
import { SYNCHRONISER_STAGES } from '../protocol/timing.ts';

/** An isolation cell is an AND gate, with six transistors to a flip-flop's 24. */
const REGISTER_BITS_PER_ISOLATION_CELL = 0.25;
/** A flit is written into the FIFO, and into the register at the wire's end. */
const WRITES_PER_CROSSING = 2;

type SizedLink = Pick<Link, 'lanes' | 'groups' | 'clocks'>;

/** Each is absent where that end is always on. */
export interface Supplies {
  fromDomain?: Domain | undefined;
  toDomain?: Domain | undefined;
}

/** Flits, or credits, are dealt round a bank for each lane. */
function banksFor(count: number, lanes: number): { banks: number; depth: number } {
  const banks = Math.min(lanes, count);
  return { banks, depth: Math.ceil(count / banks) };
}

function creditsOf({ groups }: SizedLink): number {
  let credits = 0;
  for (const { vcs, bufferFlits } of groups) credits += vcs * bufferFlits;
  return credits;
}

/** A place for every flit that the sender has a credit for. So it never holds the link up, and cannot overflow. */
export function fifoWords(link: SizedLink): number {
  return banksFor(creditsOf(link), link.lanes).depth;
}

/** Each bank has a Gray-coded pointer at both ends and a synchroniser. A one-hot ring says whose turn it is. */
function pointerBits(count: number, lanes: number, rings: number): number {
  const { banks, depth } = banksFor(count, lanes);
  return banks * ((2 + SYNCHRONISER_STAGES) * bitsFor(2 * depth) + (banks > 1 ? rings : 0));
}

/** For each VC, a count of up to all the lanes. */
function creditBits(link: SizedLink): number {
  return totalVcs(link) * bitsFor(link.lanes + 1);
}

/** The flip-flops of `mw_crossing`: the flits' FIFO, each VC's counts of credits, and a register at the wire's end. */
export function crossingBits(link: SizedLink, flitBits: number): number {
  if (!link.clocks?.crosses) return 0;
  const { lanes, groups } = link;
  const credits = creditsOf(link);
  const { banks, depth } = banksFor(credits, lanes);
  const vcCount = totalVcs(link);
  // With the mark of a tail, and the VC's number if there is a choice.
  const laneBits = flitBits + 1 + (vcCount > 1 ? bitsFor(vcCount) : 0);
  let bits = banks * depth * laneBits + pointerBits(credits, lanes, 2) + lanes * (laneBits + 1) + creditBits(link);
  for (const { vcs, bufferFlits } of groups) bits += vcs * pointerBits(bufferFlits, lanes, 1);
  return bits;
}

/** One on each wire that leaves a domain which can be off: the data and a valid bit for each lane, or the credits. */
export function isolationCells(link: SizedLink, { fromDomain, toDomain }: Supplies, flitBits: number): number {
  if (fromDomain === toDomain) return 0;
  return (fromDomain ? link.lanes * (flitBits + 1) : 0) + (toDomain ? creditBits(link) : 0);
}

export function isolationCost(cells: number, figure: keyof Technology['registerBit'], technology: Technology): number {
  return cells * REGISTER_BITS_PER_ISOLATION_CELL * technology.registerBit[figure];
}

export function domainCellCosts(
  own: Supplies & { port: SizedLink },
  figure: 'areaUm2' | 'leakageMw',
  flitBits: number,
  technology: Technology,
): Record<'crossings' | 'isolation', number> {
  return {
    crossings: crossingBits(own.port, flitBits) * technology.registerBit[figure],
    isolation: isolationCost(isolationCells(own.port, own, flitBits), figure, technology),
  };
}

export function crossingFlitPj({ clocks }: SizedLink, flitBits: number, { registerBit }: Technology): number {
  return clocks?.crosses ? WRITES_PER_CROSSING * flitBits * registerBit.energyPj : 0;
}

export function isolationFlitPj({ fromDomain, toDomain }: Supplies, flitBits: number, technology: Technology): number {
  return fromDomain && fromDomain !== toDomain ? isolationCost(flitBits, 'energyPj', technology) : 0;
}

/** A link is off only with both its ends. Between domains, its cells are always on. */
export function supplyOfLink({ fromDomain, toDomain }: Supplies): Domain | undefined {
  return fromDomain === toDomain ? fromDomain : undefined;
}
