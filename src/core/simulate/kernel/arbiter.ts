/** Ports of a router, VCs of a port and queues of a core each fit one 32-bit mask. */
export const INDEX_BITS = 5;
export const INDEX_MASK = (1 << INDEX_BITS) - 1;

/** Round robin, with a pointer for each of the four service levels. It is a view of four bytes of its owner. */
@unmanaged
export class Arbiter {
  /** How many places `index` lies past the level's pointer. */
  @inline turnOf(level: i32, index: i32): i32 {
    return (index - <i32>load<u8>(changetype<usize>(this) + level)) & INDEX_MASK;
  }

  @inline movePast(level: i32, index: i32): void {
    store<u8>(changetype<usize>(this) + level, index + 1);
  }

  @inline stayAt(level: i32, index: i32): void {
    this.movePast(level, index - 1);
  }
}

/** Two indices in a byte each. */
const PAIR_MASK = (INDEX_MASK << 8) | INDEX_MASK;
const ONE_EACH = 0x0101;
const PAIR_BITS = 8 + INDEX_BITS;
const VC_BYTE = 0xff;
/** Above both pointers, where no rank reads it. */
const HOLDS_VC = 0x8000;

/**
 * Round robin over outputs, and then over VCs. It works on both at once, as the high and low byte of a pair.
 *
 * The VCs' pointer waits while a VC bids that it ranks before the one served. Turns at other outputs could otherwise
 * carry it past that VC every time.
 */
@unmanaged
export class PairArbiter {
  /** By level, and then by how many places each index lies past its pointer. */
  @inline rankOf(level: i32, pair: i32): i32 {
    return (level << PAIR_BITS) | ((pair + (ONE_EACH << INDEX_BITS) - this.pointers(level)) & PAIR_MASK);
  }

  @inline vcWithRank(rank: i32): i32 {
    return (rank + this.pointers(rank >> PAIR_BITS)) & INDEX_MASK;
  }

  /** Hears of a bid that has lost to the best one. What follows from it lasts until that one is served or turned down. */
  @inline passOver(rank: i32, bestRank: i32): void {
    const level = bestRank >> PAIR_BITS;
    if (rank >> PAIR_BITS != level || (rank & INDEX_MASK) >= (bestRank & INDEX_MASK)) return;
    this.setPointers(level, this.pointers(level) | HOLDS_VC);
  }

  @inline turnDown(level: i32): void {
    this.setPointers(level, this.pointers(level) & ~HOLDS_VC);
  }

  @inline movePast(level: i32, pair: i32): void {
    const before = this.pointers(level);
    const past = pair + ONE_EACH;
    this.setPointers(level, select<i32>((past & ~VC_BYTE) | (before & VC_BYTE), past, before & HOLDS_VC));
  }

  @inline stayAt(level: i32, pair: i32): void {
    this.movePast(level, pair - ONE_EACH);
  }

  @inline private pointers(level: i32): i32 {
    return <i32>load<u16>(changetype<usize>(this) + level * sizeof<u16>());
  }

  @inline private setPointers(level: i32, pair: i32): void {
    store<u16>(changetype<usize>(this) + level * sizeof<u16>(), pair);
  }
}

/** Adds a less significant criterion to a rank. */
export function thenBy(rank: i32, index: i32): i32 {
  return (rank << INDEX_BITS) | index;
}

/** The first member of a mask at or after `pointer`, cyclically. */
export function firstFrom(mask: u32, pointer: i32): i32 {
  return (<i32>ctz(rotr<u32>(mask, pointer)) + pointer) & INDEX_MASK;
}
