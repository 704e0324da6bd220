// The reorder buffer that each core would need. It is only counted, and holds no packet back.

import { options } from './options';
import { returnPacket, takePacket } from './packets';
import { Core, Packet, Sequence } from './state';
import { isMeasured } from './statistics';

let earlyCount: f64 = 0;
let mostHeldFlits = 0;

/** Before any flow is added. */
export function recordOrderFromNow(): void {
  options().recordsOrder = true;
}

/** Of the measured window, like the next. */
export function earlyPackets(): f64 {
  return earlyCount;
}

export function mostEarlyFlits(): i32 {
  return mostHeldFlits;
}

export function forgetEarlyPackets(): void {
  earlyCount = 0;
  mostHeldFlits = 0;
}

export function numberPacket(packet: Packet, destination: i32): void {
  const sequence = changetype<Sequence>(packet.flow!.sequences + destination * offsetof<Sequence>());
  packet.sequence = sequence;
  packet.number = sequence.sent++;
}

export function recordOrder(core: Core, packet: Packet): void {
  const sequence = packet.sequence!;
  if (packet.number != sequence.awaited) {
    holdEarly(sequence, packet);
    core.earlyFlits += packet.flits;
    if (!isMeasured(packet)) return;
    earlyCount++;
    mostHeldFlits = max(mostHeldFlits, core.earlyFlits);
    return;
  }
  sequence.awaited++;
  for (let early = sequence.firstEarly; early && early.number == sequence.awaited; early = sequence.firstEarly) {
    sequence.firstEarly = early.next;
    sequence.awaited++;
    core.earlyFlits -= early.flits;
    returnPacket(early);
  }
}

function holdEarly(sequence: Sequence, packet: Packet): void {
  const early = takePacket();
  early.number = packet.number;
  early.flits = packet.flits;
  const first = sequence.firstEarly;
  if (!first || early.number - first.number < 0) {
    early.next = first;
    sequence.firstEarly = early;
  } else {
    let before = early.number - sequence.lastEarly.number > 0 ? sequence.lastEarly : first;
    for (let next = before.next; next && next.number - early.number < 0; next = before.next) before = next;
    early.next = before.next;
    before.next = early;
  }
  if (!early.next) sequence.lastEarly = early;
}
