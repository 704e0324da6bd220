// The waits at one station, given those of the stations downstream of it.

import { queueWait } from '../math/queueing.ts';
import { raise } from '../math/raise.ts';
import type { Agenda } from './agenda.ts';
import { COEFFICIENTS } from './coefficients.ts';
import type { Channel, Station, Turn } from './graph-nodes.ts';
import { Holds } from './holds.ts';
import { coarse, type Journal } from './journal.ts';
import { HOP } from './records.ts';
import { findVcWait } from './vc-wait.ts';

const C = COEFFICIENTS;
const { CATCH_UP, WAIT, WAIT_SCALE, FIFO_WAIT, LOAD } = HOP;

export class Contention {
  /** The greatest load to which a channel has risen since this was last set to 0. */
  risenLoad = 0;
  private readonly journal: Journal;
  private readonly agenda: Agenda;
  private readonly burstiness: number;
  private readonly holds: Holds;

  constructor(journal: Journal, agenda: Agenda, burstiness: number, mostStationHops: number) {
    this.journal = journal;
    this.agenda = agenda;
    this.burstiness = burstiness;
    this.holds = new Holds(journal, agenda, burstiness, mostStationHops);
  }

  /** Puts the stations upstream and the flows that feel a change on the agenda. */
  update(station: Station): void {
    const utilisation = (station.ownFlits + station.peerFlits + station.urgentFlits) / station.size.capacity;
    for (let channel = station.firstChannel; channel; channel = channel.next) this.holds.update(station, channel);
    if (station.isSource) {
      this.updateSource(station, utilisation);
      return;
    }
    const refusal = this.refusalCycles(station);
    for (let channel = station.firstChannel; channel; channel = channel.next) {
      for (let turn = channel.firstTurn; turn; turn = turn.next) {
        findVcWait(station, channel, turn);
        if (refusal > 0) {
          turn.waitScale += (refusal / (turn.wait + refusal)) * C.refusalSpell * this.replyWaitOf(station);
          turn.wait += refusal;
        }
        this.keepWait(turn);
      }
      this.keepFifo(channel, Math.max(channel.frontLoad + C.backlogStall * channel.stallLoad, utilisation));
    }
  }

  /** A source sends one packet at a time, however many VCs it has. A full buffer stops it only if the next needs that one. */
  private updateSource(station: Station, utilisation: number): void {
    let busy = 0;
    let squares = 0;
    let stalled = 0;
    for (let channel = station.firstChannel; channel; channel = channel.next) {
      const spared = (1 - channel.packets / station.packets) * Math.max(0, 1 - C.sourceFollow * channel.frontLoad);
      stalled += channel.stallLoad;
      busy += channel.busy - spared * (channel.busy - channel.holdBusy);
      squares += channel.squares - spared * (channel.squares - channel.holdSquares);
    }
    const wait = this.burstiness * queueWait(busy, squares, 1);
    let changed = false;
    for (let channel = station.firstChannel; channel?.firstTurn; channel = channel.next) {
      channel.firstTurn.wait = wait;
      channel.firstTurn.waitScale = 0;
      if (this.keepWait(channel.firstTurn)) changed = true;
      this.keepFifo(
        channel,
        Math.max(busy + C.backlogStall * stalled, channel.frontLoad + C.backlogStall * channel.stallLoad, utilisation),
      );
    }
    if (changed) for (const sink of station.requests) this.agenda.addUpstream(sink, station);
  }

  /** A slave refuses requests, and so whatever follows them, while its queue of replies is full. */
  private refusalCycles(station: Station): number {
    const { replies, packets } = station;
    if (!replies) return 0;
    const replyWait = this.replyWaitOf(station);
    const backlog = C.refusalBacklog * replyWait * replies.station.packets;
    return C.refusal * raise(backlog / (1 + backlog), replies.slots) * Math.min(replyWait, 1 / packets);
  }

  private replyWaitOf({ replies }: Station): number {
    return replies ? this.journal.values[replies.station.hops[0].turn.place + WAIT] : 0;
  }

  /** Returns whether the wait has changed. */
  private keepWait({ place, firstHop, wait, waitScale }: Turn): boolean {
    const { journal, agenda } = this;
    const kept = coarse(wait, 8);
    const changed = journal.set(place + WAIT, kept);
    if (!journal.set(place + WAIT_SCALE, kept > 0 ? coarse(waitScale + 0.5, 64) : 0) && !changed) return false;
    for (let hop = firstHop; hop; hop = hop.nextInTurn) {
      agenda.addSpanned(hop);
      if (changed || journal.values[hop.place + CATCH_UP] > 0) agenda.flows.add(hop.packetPath.flow);
    }
    return changed;
  }

  private keepFifo({ place, firstTurn, fifoWait }: Channel, load: number): void {
    const { journal, agenda } = this;
    const changed = journal.set(place + FIFO_WAIT, coarse(fifoWait, 8));
    const kept = coarse(load, 0.5);
    if (kept > this.risenLoad && kept > journal.values[place + LOAD]) this.risenLoad = kept;
    if (!journal.set(place + LOAD, kept) && !changed) return;
    for (let turn = firstTurn; turn; turn = turn.next) {
      for (let hop = turn.firstHop; hop; hop = hop.nextInTurn) {
        agenda.flows.add(hop.packetPath.flow);
        if (changed) agenda.addSpanned(hop);
      }
    }
  }
}
