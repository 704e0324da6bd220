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
}

/** Adds a less significant criterion to a rank. */
export function thenBy(rank: i32, index: i32): i32 {
  return (rank << INDEX_BITS) | index;
}

/** The first member of a mask at or after `pointer`, cyclically. */
export function firstFrom(mask: u32, pointer: i32): i32 {
  return (<i32>ctz(rotr<u32>(mask, pointer)) + pointer) & INDEX_MASK;
}
