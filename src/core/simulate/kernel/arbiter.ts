// Round-robin arbiters. Each keeps a pointer for each of the four service levels, packed a byte apiece.

import { INDEX_MASK } from './state';

/** How many places `index` lies past the level's pointer. */
export function distanceFrom(pointers: u32, level: i32, index: i32): i32 {
  return (index - <i32>(pointers >> (level << 3))) & INDEX_MASK;
}

export function movedPast(pointers: u32, level: i32, index: i32): u32 {
  const shift = <u32>(level << 3);
  return (pointers & ~((<u32>0xff) << shift)) | ((<u32>(index + 1)) << shift);
}

/** The first member of a mask at or after `pointer`, cyclically. */
export function firstFrom(mask: u32, pointer: i32): i32 {
  return (<i32>ctz(rotr<u32>(mask, pointer)) + pointer) & INDEX_MASK;
}
