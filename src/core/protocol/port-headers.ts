// The headers of the packets that go to or from a port. Their fields stand here in the order of `mw_requests`,
// `mw_target` and `mw_stream_source`, the least significant first.

import { groupBy } from '../math/group-by.ts';
import { sumOver } from '../math/sums.ts';
import { addressMapOf, type Mapped } from '../memory/address-map.ts';
import type { HeaderFlits } from '../model/scenario.ts';
import { assumedOf, type Settings } from '../model/settings.ts';
import type { AddressRange } from '../model/transaction-result.ts';
import { PAGE_BYTES } from '../model/transactions.ts';
import { wholeFlowsOf, type FlowName } from '../model/whole-flows.ts';
import { laneBitsOf, WIDEST_PORT_LOG } from './ports.ts';

/** Headers have room for a reorder buffer of 4,096 beats. */
export const MOST_TAG_BITS = 12;

export interface HeaderWidths {
  coreBits: number;
  idBits: number;
  userBits: number;
  /** Of TID, which numbers the streams that reach a core. */
  tidBits: number;
  /** Of an address within its target. */
  offsetBits: number;
  /** Of a place in a reorder buffer, and of a byte's place in the widest port. These two follow from the sizes of links. */
  tagBits: number;
  placeBits: number;
}

export type HeaderKind = keyof HeaderFlits;
export type HeaderField = [name: string, bits: number];

export function headerFieldsOf(widths: HeaderWidths): Record<HeaderKind, HeaderField[]> {
  const { coreBits, idBits, userBits, tidBits, offsetBits, tagBits, placeBits } = widths;
  const listed = (fields: Record<string, number>): HeaderField[] =>
    Object.entries(fields).filter(([, bits]) => bits > 0);
  const route = { destination: coreBits, source: coreBits, response: 1, wantsReply: 1, read: 1 };
  const echo = { ...route, tag: tagBits, buffered: 1, final: 1, id: idBits };
  const burst = { nearSize: 3, size: 3, span: 3, stop: placeBits, len: 8, burst: 2, lock: 1 };
  return {
    request: listed({ ...echo, ...burst, cache: 4, prot: 3, qos: 4, region: 4, offset: offsetBits, user: userBits }),
    data: listed({ ...echo, start: placeBits, nearSize: 3, grain: 3, span: 3 }),
    response: listed({ ...route, tag: tagBits, resp: 2 }),
    stream: listed({ ...route, grain: 3, tid: tidBits, user: userBits }),
  };
}

/** The bits that number this many things. */
export function bitsFor(count: number): number {
  let bits = 1;
  while (2 ** bits < count) bits++;
  return bits;
}

/** A target sees its addresses as they are. A member of a group sees its own share, from 0 and without gaps. */
export function originOf({ baseAddress, interleaveBytes }: AddressRange): number {
  return interleaveBytes ? baseAddress : baseAddress - (baseAddress % PAGE_BYTES);
}

export function lastOffsetOf(range: AddressRange): number {
  const { baseAddress, rangeBytes, interleaveBytes, members } = range;
  if (!interleaveBytes) return baseAddress + rangeBytes - 1 - originOf(range);
  return Math.ceil(rangeBytes / interleaveBytes / members.length) * interleaveBytes - 1;
}

/** The flows that hardware cannot tell apart, since they differ only in their mode. */
export function pathKey({ initiator, target, kind, twin = 0 }: FlowName): string {
  return JSON.stringify([initiator, target, kind, twin]);
}

/** With the most that the sizes of links can ask for, so that no size changes the length of a packet. */
export function headerWidthsOf(requirements: Mapped, settings: Settings): HeaderWidths {
  const assumed = assumedOf(['axiIdBits', 'axiUserBits']);
  const { axiIdBits = assumed.axiIdBits, axiUserBits = assumed.axiUserBits } = settings;
  const wholes = wholeFlowsOf(requirements.flows);
  const sinks = groupBy(
    wholes.filter(({ name }) => name.kind === 'stream'),
    ({ name }) => name.target,
  );
  const tidCounts = [...sinks.values()].map((own) => new Set(own.map(({ name }) => pathKey(name))).size);
  const channels = groupBy(
    wholes.filter(({ name }) => name.kind !== 'stream'),
    ({ name }) => `${name.kind} ${name.initiator}`,
  );
  const idCounts = [...channels.values()].map((own) =>
    sumOver([...groupBy(own, ({ name }) => pathKey(name)).values()], (modes) =>
      Math.max(...modes.map(({ flow }) => flow.ids ?? 1)),
    ),
  );
  const lastOffset = addressMapOf(requirements).reduce((most, range) => Math.max(most, lastOffsetOf(range)), 0);
  return {
    coreBits: bitsFor(requirements.cores.length),
    idBits: idCounts.reduce((most, count) => Math.max(most, bitsFor(count)), axiIdBits),
    userBits: axiUserBits,
    tidBits: bitsFor(Math.max(1, ...tidCounts)),
    offsetBits: bitsFor(Math.max(PAGE_BYTES, lastOffset + 1)),
    tagBits: MOST_TAG_BITS,
    placeBits: WIDEST_PORT_LOG,
  };
}

export function headerFlitsOf(requirements: Mapped, settings: Settings): HeaderFlits {
  const fields = headerFieldsOf(headerWidthsOf(requirements, settings));
  const flitsOf = (kind: HeaderKind): number =>
    Math.ceil(sumOver(fields[kind], ([, bits]) => bits) / laneBitsOf({ requirements, settings }));
  return {
    request: flitsOf('request'),
    data: flitsOf('data'),
    response: flitsOf('response'),
    stream: flitsOf('stream'),
  };
}
