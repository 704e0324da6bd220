import type { SizedPort } from './hardware.ts';

/** Across clocks, one word is written while the one before it is read. */
const CLOCK_CROSSING_WORDS = 2;

/**
 * The queue bits of the rate matcher at this end of a port, or 0 where it needs none. It belongs to the narrower or
 * slower side of a turn and serves all that port's turns, with a queue of its widest partner's words for each VC
 * (Walter, Cidon, Kolodny and Beraha, "The Design of a Latency Constrained, Power Optimized NoC for a 4G SoC").
 */
export function converterBits({ own, partners }: { own: SizedPort; partners: SizedPort[] }): number {
  let widestBits = own.widthBits;
  let crossesClocks = false;
  for (const partner of partners) {
    if (partner.widthBits > widestBits) widestBits = partner.widthBits;
    if (partner.port.clockDivider < own.port.clockDivider) crossesClocks = true;
  }
  if (crossesClocks) return own.vcs * CLOCK_CROSSING_WORDS * widestBits;
  return widestBits > own.widthBits ? own.vcs * widestBits : 0;
}
