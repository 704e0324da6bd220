// Flows as the analysis sees them: how many transactions each can issue in a given time, and how large they can be.

import { SRAM_LINE_BYTES } from '../../memory/core-memory.ts';
import type { Settings } from '../../model/settings.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import { DETUNING, isPaced, regulatorOf } from '../../protocol/regulation.ts';

/** Keeps a count that is whole, but for rounding, from losing one. */
export const ROUNDING = 1e-9;

/** Between two cycles that lie t apart, both included, at most `burst` + `perCycle` × t. `burst` is at least 1. */
export interface ArrivalCurve {
  burst: number;
  perCycle: number;
}

/** One whole flow. */
export interface Talker {
  initiation: Initiation;
  /** That of its creation. It is also that of its issue, unless the flow `isHeld`. */
  period: ArrivalCurve | undefined;
  bucket: ArrivalCurve | undefined;
  /** The most that it can have under way, and the least time for which each of them is. */
  permits: number;
  leastCycles: number;
  /** A periodic flow that may have to wait before it issues, and then catches up in a burst. */
  isHeld: boolean;
}

/** `share` is the multiple of its own rate at which it runs. */
export function talkerOf(initiation: Initiation, settings: Settings, share: number): Talker {
  const { qos, coreLimit = Infinity, awaitsResponse } = initiation;
  const perCycle = share * initiation.perCycle * (1 + DETUNING);
  // Creation is rounded to a cycle, so two can be up to one cycle closer than their period.
  const period = isPaced(initiation, settings) ? { burst: 1 + perCycle, perCycle } : undefined;
  const regulator = regulatorOf(initiation);
  const leastBytes = leastBytesOf(initiation);
  const bucket = regulator && {
    burst: Math.max(1, regulator.burstBytes / leastBytes),
    perCycle: (share * regulator.rateMBps) / settings.clockMHz / leastBytes,
  };
  const permits = awaitsResponse ? Math.min(qos.outstanding ?? Infinity, coreLimit) : Infinity;
  return { initiation, period, bucket, permits, leastCycles: 1, isHeld: !!period && !!bucket && !fits(period, bucket) };
}

export function leastBytesOf({ walk }: Initiation): number {
  return walk.trace?.reduce((least, { bytes }) => Math.min(least, bytes), Infinity) ?? walk.burstBytes;
}

function fits(period: ArrivalCurve, bucket: ArrivalCurve): boolean {
  const hasRoomForRounding = bucket.burst >= 1 + bucket.perCycle;
  const gapCycles = 1 / period.perCycle;
  return 1 / bucket.perCycle <= (hasRoomForRounding ? gapCycles : Math.floor(gapCycles));
}

export function isRegulated({ period, bucket, isHeld }: Talker): boolean {
  return bucket !== undefined || (period !== undefined && !isHeld);
}

export function countBy(curve: ArrivalCurve | undefined, cycles: number): number {
  return curve ? Math.floor(curve.burst + curve.perCycle * cycles + ROUNDING) : Infinity;
}

/** The transactions that can be at some place within `cycles`, if the time from their issue to there varies by `jitter`. */
export function countWithin(talker: Talker, cycles: number, jitter: number): number {
  const { period, bucket, permits, leastCycles, isHeld } = talker;
  return Math.min(
    isHeld ? Infinity : countBy(period, cycles + jitter),
    countBy(bucket, cycles + jitter),
    permits * (1 + Math.ceil(cycles / leastCycles)),
  );
}

/** The shortest time in which `countWithin` can pass `count`. */
export function cyclesToPass(talker: Talker, count: number, jitter: number): number {
  const { period, bucket, permits, leastCycles, isHeld } = talker;
  const by = (curve: ArrivalCurve | undefined): number =>
    curve ? Math.ceil((count + 1 - curve.burst - ROUNDING) / curve.perCycle - jitter) : 0;
  return Math.max(isHeld ? 0 : by(period), by(bucket), (Math.floor(count / permits) - 1) * leastCycles + 1);
}

/** The flattest straight line that `countWithin` stays under. */
export function envelopeOf(talker: Talker, jitter: number): ArrivalCurve {
  const { period, bucket, permits, leastCycles, isHeld } = talker;
  let flattest = { burst: 2 * permits, perCycle: permits / leastCycles };
  if (jitter === Infinity) return flattest;
  for (const curve of [isHeld ? undefined : period, bucket]) {
    if (curve && curve.perCycle < flattest.perCycle)
      flattest = { burst: curve.burst + curve.perCycle * jitter + ROUNDING, perCycle: curve.perCycle };
  }
  return flattest;
}

/** The most that any one transaction can have, wherever it starts. */
export interface Parts {
  count: number;
  /** To one member of a group. */
  perMember: number;
  bytes: number;
  /** The lines of an SRAM that one part touches. */
  lines: number;
}

export function partsOf({ walk, members }: Initiation): Parts {
  const { firstAddress, stepBytes, splitBytes, interleaveBytes, rangeStart, trace } = walk;
  const burstBytes = trace?.reduce((most, { bytes }) => Math.max(most, bytes), 0) ?? walk.burstBytes;
  const starts = trace?.map(({ address }) => address) ?? [firstAddress, stepBytes];
  const blocksIn = (bytes: number, blockBytes: number, multiples: number[]): number =>
    Math.ceil((blockBytes - multiples.reduce(commonDivisor, blockBytes) + bytes) / blockBytes);
  const count = splitBytes > 0 ? blocksIn(burstBytes, splitBytes, starts) : 1;
  const bytes = Math.min(burstBytes, splitBytes || Infinity);
  const takesTurns = interleaveBytes > 0 && interleaveBytes === splitBytes && rangeStart % splitBytes === 0;
  return {
    count,
    perMember: takesTurns ? Math.ceil(count / members.length) : count,
    bytes,
    lines: blocksIn(bytes, SRAM_LINE_BYTES, [...starts, splitBytes, interleaveBytes, rangeStart]),
  };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
