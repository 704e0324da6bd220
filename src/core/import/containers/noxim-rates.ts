// What a row of Noxim's traffic table sends, as in its GlobalTrafficTable.cpp and ProcessingElement.cpp.

/** Rates are in packets a cycle, and times in cycles. */
export interface NoximEntry {
  source: number;
  destination: number;
  rate?: number;
  /** In a cycle after one in which the source sent. */
  rateAfterPacket?: number;
  on?: number;
  off?: number;
  period?: number;
}

/** Noxim's widest window leaves out two cycles, so a flow that is always on is written as in `0 10000 10001`. */
const STEADY_SHARE = 0.999;

/** A flow sends while on < cycle mod period < off. With no period it has one window, in a run whose length is not known. */
export function shareOn({ on = 0, off = Infinity, period }: NoximEntry): number {
  if (!period) return 1;
  const share = Math.max(0, Math.min(off, period) - on - 1) / period;
  return share < STEADY_SHARE ? share : 1;
}

/**
 * Each flow's rate while it is on, and no less than its first rate. A source is a chain of two states: with P and Q the
 * sums of its flows' two rates, it sends in a share s = (1 − s) P + s Q of the cycles.
 */
export function ratesWhileOn(entries: NoximEntry[]): (number | undefined)[] {
  const sums = new Map<number, [number, number]>();
  for (const { source, rate = 0, rateAfterPacket = rate } of entries) {
    const [first, second] = sums.get(source) ?? [0, 0];
    sums.set(source, [Math.min(1, first + rate), Math.min(1, second + rateAfterPacket)]);
  }
  return entries.map(({ source, rate, rateAfterPacket = 0 }) => {
    if (rate === undefined || rateAfterPacket <= rate) return rate;
    const [first, second] = sums.get(source) ?? [0, 0];
    const sending = first > 0 ? first / (1 + first - second) : 0;
    return rate + sending * (rateAfterPacket - rate);
  });
}
