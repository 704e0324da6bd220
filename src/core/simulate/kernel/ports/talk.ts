// A port's sending side: `mw_dispatch` and its talkers.

import { thenBy } from '../arbiter';
import { enqueue } from '../channel';
import { isRouted } from '../options';
import { launch } from '../routing/launch';
import { isReply } from '../replies';
import { endWait } from '../source';
import { Channel, NO_RANK, Packet } from '../state';
import { noteSent } from '../transactions/retire';
import { Part } from '../transactions/state';
import { creditsOf, sendOver, takeLink } from './crossing';
import { endOfBeat, flitsInBeat, payloadFlits } from './shape';
import { CorePort, Talker, TALKERS } from './state';

/** Its header is valid from the next cycle on. */
export function giveTalker(talker: Talker, part: Part, hasData: bool, size: i32): void {
  talker.part = part;
  talker.headerFlits = part.packet.flits - (hasData ? payloadFlits(part) : 0);
  talker.at = part.start;
  talker.end = hasData ? part.stop : part.start;
  talker.size = size;
  talker.hasBeat = true;
}

export function dispatch(port: CorePort): void {
  let best = NO_RANK;
  let chosen: Channel | null = null;
  for (let at = 0; at < TALKERS; at++) {
    const talker = port.talkers.get(at);
    talker.sentHeader = talker.sentBeat = talker.sentPacket = false;
    const part = talker.part;
    if (!part || !talker.hasBeat) continue;
    const channel = talker.channel ? talker.channel : vacantChannel(port, part.packet);
    if (!channel || creditsOf(port, channel) == 0) continue;
    const level = part.packet.trafficClass >> 1;
    const rank = thenBy(thenBy(level, port.arbiter.turnOf(level, at)), at);
    if (rank > best) continue;
    best = rank;
    chosen = channel;
  }
  if (!chosen || !takeLink(port)) return;
  const winner = best & (TALKERS - 1);
  port.arbiter.movePast(chosen.level, winner);
  talk(port, port.talkers.get(winner), chosen);
}

function vacantChannel(port: CorePort, packet: Packet): Channel | null {
  const link = port.core.injection;
  for (let vcs = packet.vcs & link.freeVcs & link.vcMasks.get(packet.trafficClass); vcs; vcs &= vcs - 1) {
    const channel = link.channel(ctz(vcs));
    if (creditsOf(port, channel) > 0) return channel;
  }
  return null;
}

function talk(port: CorePort, talker: Talker, channel: Channel): void {
  const part = talker.part!;
  const packet = part.packet;
  if (!talker.channel) begin(port, talker, channel);
  const isHeader = talker.headerFlits > 0;
  const offered = isHeader ? talker.headerFlits : flitsInBeat(part, talker.at, talker.size);
  const flits = min(offered, min(creditsOf(port, channel), <i32>channel.port.lanes));
  sendOver(port, channel, flits);
  if (isHeader) {
    talker.headerFlits -= flits;
    talker.sentHeader = talker.headerFlits == 0;
  } else {
    const end = endOfBeat(part, talker.at, talker.size);
    talker.at += flits << part.grain;
    talker.sentBeat = talker.at == end;
  }
  if (talker.headerFlits > 0 || talker.at < talker.end) return;
  talker.sentPacket = true;
  talker.part = null;
  talker.channel = null;
  channel.port.freeVcs |= channel.bit;
  if (!isReply(packet)) noteSent(packet);
}

function begin(port: CorePort, talker: Talker, channel: Channel): void {
  const packet = talker.part!.packet;
  endWait(packet);
  packet.narrowest = channel.port;
  if (isRouted()) launch(packet, port.core);
  channel.port.freeVcs &= ~channel.bit;
  enqueue(channel, packet);
  talker.channel = channel;
}
