// How the bytes of a part become beats and flits, if it has a port at either end.

import { Core } from '../state';
import { Part, stripeOf } from '../transactions/state';
import { portOf } from './state';

let flitLog = 0;
let requestFlits = 0;
let dataFlits = 0;
let responseFlits = 0;
let streamFlits = 0;

export function setHeaders(log: i32, request: i32, data: i32, response: i32, stream: i32): void {
  flitLog = log;
  requestFlits = request;
  dataFlits = data;
  responseFlits = response;
  streamFlits = stream;
}

function logOf(core: Core): i32 {
  const port = portOf(core);
  return port ? port.log : flitLog;
}

/** Full beats, unless the whole burst fits a smaller one. */
export function sizeOf(core: Core, address: u64, bytes: i32): i32 {
  const port = portOf(core);
  if (port && port.isWordOnly) return port.log;
  const first = <i32>(address & 0xfff);
  return min(logOf(core), 32 - <i32>clz(first ^ (first + bytes - 1)));
}

/** `size` is that of the burst's beats, and `isLone` says that only one of those is left. As in `mw_cutter`. */
export function shapePart(part: Part, address: u64, size: i32, isLone: bool): void {
  const packet = part.packet;
  const farLog = logOf(packet.destination);
  const source = stripeOf(packet).source;
  const isStream = !source.awaitsResponse;
  const first = isStream ? 0 : <i32>(address & 0xfff);
  part.size = isStream ? logOf(packet.origin) : size;
  part.farSize = isLone && !isStream ? min(size, farLog) : farLog;
  part.grain = min(flitLog, min(part.size, part.farSize));
  part.start = (first >> part.grain) << part.grain;
  const unit = isStream ? part.grain : size;
  part.stop = (((first + part.bytes - 1) >> unit) + 1) << unit;
  packet.flits = (isStream ? streamFlits : requestFlits) + (source.isWrite ? payloadFlits(part) : 0);
}

export function replyFlitsOf(part: Part): i32 {
  return stripeOf(part.packet).source.isWrite ? responseFlits : dataFlits + payloadFlits(part);
}

export function payloadFlits(part: Part): i32 {
  return (part.stop - part.start) >> part.grain;
}

export function beatsOf(part: Part, size: i32): i32 {
  return ((part.stop - 1) >> size) - (part.start >> size) + 1;
}

/** As in `mw_beat_walk`: what may move in one cycle of the beat that holds the byte `at`. */
export function flitsInBeat(part: Part, at: i32, size: i32): i32 {
  return part.grain < flitLog ? 1 : (endOfBeat(part, at, size) - at) >> flitLog;
}

export function endOfBeat(part: Part, at: i32, size: i32): i32 {
  return min(part.stop, ((at >> size) + 1) << size);
}
