// The addresses that a flow visits, and the parts that its bursts fall into.

import type { Flow, Requirements } from '../model/requirements.ts';
import type { AddressWalk } from '../model/scenario.ts';
import type { AddressRange } from '../model/transaction-result.ts';
import { PAGE_BYTES } from '../model/transactions.ts';

/** The parts of this many bursts stand for all. Every pattern of stripes that matters repeats sooner. */
const SAMPLED_BURSTS = 4096;

/** What one member of a group gets of a flow. */
export interface Stripe {
  /** On average, for each transaction. */
  parts: number;
  meanBytes: number;
  /** In any one transaction. */
  mostParts: number;
  mostBytes: number;
}

/** A stream has no `range`. `mostBytes` is the longest burst that the ports at the flow's ends can have, if it has any. */
export function addressWalkOf(
  flow: Flow,
  burstBytes: number,
  range: AddressRange | undefined,
  { traces }: Pick<Requirements, 'traces'>,
  mostBytes = Infinity,
): AddressWalk {
  const start = range?.baseAddress ?? 0;
  const { addresses = 'sequential', baseAddress = start } = flow;
  const { rangeBytes = start + (range?.rangeBytes ?? 0) - baseAddress } = flow;
  const stepBytes = typeof addresses === 'string' ? burstBytes : addresses.strideBytes;
  const traced = traces?.find(({ name }) => name === flow.trace)?.transactions.filter(([, kind]) => kind === flow.kind);
  return {
    firstAddress: baseAddress,
    stepBytes,
    steps: 1 + Math.max(0, Math.floor((rangeBytes - burstBytes) / stepBytes)),
    isRandom: addresses === 'random',
    burstBytes,
    rangeStart: start,
    splitBytes: range || mostBytes < Infinity ? Math.min(PAGE_BYTES, mostBytes, range?.interleaveBytes ?? Infinity) : 0,
    interleaveBytes: range?.interleaveBytes ?? 0,
    ...(traced && { trace: traced.map(([timeNs, , address, bytes]) => ({ time: timeNs, address, bytes })) }),
  };
}

/** Bursts that stand for all in how they lie within blocks of this size, or larger ones if `takesTurns`. */
export function sampleOf(
  walk: AddressWalk,
  blockBytes: number,
  takesTurns = false,
): { address: number; bytes: number }[] {
  const { firstAddress, stepBytes, steps, burstBytes, trace } = walk;
  const isAligned = [firstAddress, stepBytes, blockBytes].every((bytes) => bytes % burstBytes === 0);
  const length = isAligned && !takesTurns ? 1 : Math.min(steps, SAMPLED_BURSTS);
  return (
    trace ?? Array.from({ length }, (_, step) => ({ address: firstAddress + step * stepBytes, bytes: burstBytes }))
  );
}

/** By member, and the most parts that a transaction has in all. */
export function stripesAlong(walk: AddressWalk, memberCount: number): { stripes: Stripe[]; mostParts: number } {
  const { burstBytes, rangeStart, splitBytes, interleaveBytes } = walk;
  const sample = sampleOf(walk, splitBytes, memberCount > 1);
  const stripes = Array.from({ length: memberCount }, () => ({ parts: 0, meanBytes: 0, mostParts: 0, mostBytes: 0 }));
  const counts = stripes.map(() => 0);
  let mostParts = 0;
  for (const { address, bytes } of sample) {
    counts.fill(0);
    for (let at = address, parts = 1; at < address + bytes; parts++) {
      const own = Math.min(address + bytes - at, splitBytes ? splitBytes - (at % splitBytes) : bytes);
      const member = interleaveBytes ? Math.floor((at - rangeStart) / interleaveBytes) % memberCount : 0;
      const stripe = stripes[member];
      stripe.parts++;
      stripe.meanBytes += own;
      stripe.mostParts = Math.max(stripe.mostParts, ++counts[member]);
      stripe.mostBytes = Math.max(stripe.mostBytes, own);
      mostParts = Math.max(mostParts, parts);
      at += own;
    }
  }
  for (const stripe of stripes) {
    stripe.meanBytes = stripe.parts > 0 ? stripe.meanBytes / stripe.parts : Math.min(burstBytes, splitBytes);
    stripe.parts /= sample.length;
  }
  return { stripes, mostParts };
}
