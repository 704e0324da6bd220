// A target's port: `mw_target`, `mw_word_bridge`, and a subordinate that takes every request at once.

import { makeReply } from '../replies';
import { schedule } from '../schedule';
import { takeRequest } from '../transactions/serve';
import { Part, PartList, shift } from '../transactions/state';
import { isWrite } from './offer';
import { replyFlitsOf } from './shape';
import { CorePort, REPLIES, slotsOf } from './state';
import { giveTalker } from './talk';

function isReady(port: CorePort, list: PartList): bool {
  const first = list.first;
  return first != null && first.readyEdge <= port.edge;
}

/** Before the listener's step: what the subordinate takes from it. */
export function takeRequests(port: CorePort): void {
  const requests = port.requests;
  const arrived = requests.arrived;
  const beatOf = requests.beatOf;
  requests.arrived = null;
  if (arrived && !isWrite(arrived)) takeRequest(arrived);
  if (!beatOf) return;
  if (port.isWordOnly && !transfersWord(port)) return;
  requests.beatOf = null;
  if (requests.isLastBeat) takeRequest(beatOf);
}

/** Starts a transfer if none is under way. Returns whether one ends in this cycle. */
function transfersWord(port: CorePort): bool {
  if (port.wordDoneAt == Infinity) port.wordDoneAt = port.edge + port.subordinateCycles;
  if (port.wordDoneAt > port.edge) return false;
  port.wordDoneAt = Infinity;
  return true;
}

/** After the listener's step: what the port takes from the subordinate. Returns whether it has a response to send. */
export function takeReplies(port: CorePort): bool {
  const talker = port.talkers.get(REPLIES);
  if (talker.sentPacket) port.freeSlots.set(port.slotsInHand, port.freeSlots.get(port.slotsInHand) + 1);
  if (talker.sentBeat) talker.hasBeat = false;
  const isFree = talker.part == null;
  const hasResponse = isReady(port, port.writeResponses);
  const isTurnOfWrite = port.isTurnOfWrite;
  port.isTurnOfWrite = hasResponse && (isFree ? !isTurnOfWrite : port.hasReadInHand);

  if (!isFree) {
    if (!talker.hasBeat) talker.hasBeat = !port.isWordOnly || transfersWord(port);
  } else if (isTurnOfWrite) {
    takeInHand(port, shift(port.writeResponses));
  } else if (isReady(port, port.readData) && (!port.isWordOnly || transfersWord(port))) {
    takeInHand(port, shift(port.readData));
  }
  return talker.part != null || port.readData.first != null || port.writeResponses.first != null;
}

function takeInHand(port: CorePort, part: Part): void {
  const packet = part.packet;
  makeReply(packet, replyFlitsOf(part), 0);
  packet.readyAt = schedule().now + 1;
  port.hasReadInHand = !isWrite(part);
  port.slotsInHand = slotsOf(port, packet.trafficClass >> 1);
  giveTalker(port.talkers.get(REPLIES), part, !isWrite(part), part.farSize);
}
