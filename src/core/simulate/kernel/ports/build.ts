// The calls by which the driver gives cores their ports.

import { create, createSlots } from '../memory';
import { Core } from '../state';
import { PartList, Source, Thread } from '../transactions/state';
import { CorePort, Listener, Requester, Ring, STREAMS, Talker, TALKERS } from './state';

export { setHeaders } from './shape';

const SERVICE_LEVELS = 4;
const MOST_VCS = 32;

export function addCorePort(
  core: Core,
  log: i32,
  period: f64,
  isWordOnly: bool,
  subordinateCycles: i32,
  slots: i32,
): void {
  const port = create<CorePort>();
  core.port = changetype<usize>(port);
  port.core = core;
  port.log = log;
  port.period = period;
  port.sentIn = -1;
  port.talkers = createSlots<Talker>(TALKERS);
  for (let at = 0; at < TALKERS; at++) port.talkers.set(at, create<Talker>());
  port.requesters = createSlots<Requester>(STREAMS + 1);
  for (let at = 0; at <= STREAMS; at++) port.requesters.set(at, requesterOf(port.talkers.get(at)));
  port.onlyThread = create<Thread>();
  port.requests = create<Listener>();
  port.responses = create<Listener>();
  port.streams = create<Listener>();
  port.freed = createSlots<i32>(MOST_VCS);
  port.isWordOnly = isWordOnly;
  port.subordinateCycles = subordinateCycles;
  port.freeSlots = createSlots<i32>(SERVICE_LEVELS);
  for (let level = 0; level < SERVICE_LEVELS; level++) port.freeSlots.set(level, slots);
  port.sharesSlots = slots == 1;
  port.readData = create<PartList>();
  port.writeResponses = create<PartList>();
  port.wordDoneAt = Infinity;
}

function requesterOf(talker: Talker): Requester {
  const requester = create<Requester>();
  requester.waiting = create<PartList>();
  requester.talker = talker;
  requester.ring = create<Ring>();
  return requester;
}

/** Of a source with a port at either end. */
export function setBursts(source: Source, splitBytes: i32): void {
  source.burstSplitBytes = <u64>splitBytes;
}

/** Of a source at a port. Its regulator counts the port's own cycles, and a rate of 0 is none. */
export function setGate(source: Source, outstanding: i32, rate: f64, burstBytes: f64, streamBeats: i32): void {
  source.gatePermits = outstanding;
  source.gateRate = rate;
  source.gateBytes = burstBytes;
  source.streamBeats = streamBeats;
}
