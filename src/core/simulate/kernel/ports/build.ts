// The calls by which the driver gives cores their ports.

import { create, createSlots } from '../memory';
import { Core, LONG_DELAY, Port } from '../state';
import { PartList, Source, Thread } from '../transactions/state';
import { CorePort, Crossing, Inbound, Listener, portOf, Requester, Ring, STREAMS, Talker, TALKERS } from './state';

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

function inboundOf(places: i32): Inbound {
  const inbound = create<Inbound>();
  inbound.mask = (1 << (32 - clz(places))) - 1;
  inbound.entries = createSlots<f64>(3 * (inbound.mask + 1));
  inbound.hidden = createSlots<i32>(MOST_VCS);
  return inbound;
}

/** After the ports of both ends. An end that is null has no port, and takes `sendingCycles` to send. */
export function addCrossing(
  link: Port,
  from: Core | null,
  to: Core | null,
  crosses: bool,
  nearStages: i32,
  farStages: i32,
  sendingCycles: i32,
): void {
  const crossing = create<Crossing>();
  crossing.crosses = crosses;
  crossing.lanes = link.lanes;
  crossing.nearStages = nearStages;
  crossing.farStages = farStages;
  let credits = 0;
  for (let vc = 0; vc < <i32>link.vcCount; vc++) credits += link.channel(vc).credits;
  crossing.flits = inboundOf(credits);
  crossing.credits = inboundOf(credits);
  crossing.knownCredits = createSlots<i32>(MOST_VCS);
  if (from) (crossing.sender = portOf(from))!.outward = crossing;
  else link.flitDelay = sendingCycles + nearStages;
  if (to) (crossing.receiver = portOf(to))!.inward = crossing;
  else link.creditDelay = 1 + farStages;
  for (let vc = 0; vc < <i32>link.vcCount; vc++) {
    const channel = link.channel(vc);
    crossing.knownCredits.set(vc, channel.credits);
    channel.flitDelay = <u16>link.flitDelay;
    channel.creditDelay = <u8>min(link.creditDelay, LONG_DELAY);
  }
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
