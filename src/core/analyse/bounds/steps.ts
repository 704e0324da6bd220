// What each step of a critical path can cost in our router, in cycles. `interference.ts` has the argument.

import { isSwitch } from '../../model/network.ts';
import type { Settings } from '../../model/settings.ts';
import { allocationCycles, creditDelayCycles, flitDelayCycles, hasCredits, skidFlits } from '../../protocol/timing.ts';
import type { Fifo, Turn, Way, WayExtras, Wire } from './traffic-graph.ts';
import { kept } from './traffic.ts';

export interface WayCosts {
  /** Of passing all the flits of one packet, at the slowest place of its way. */
  packetCycles: number;
  /** From its queue to its sink. */
  pipelineCycles: number;
  /** By turn: what a packet that holds the VC there can add by gaps that came about further up. */
  gapCycles: number[];
}

/** Each flit that takes `turn` can cost this much. */
export interface Loss {
  turn: Turn;
  flitCycles: number;
}

const NO_EXTRAS: WayExtras = { flitCycles: 0, packetCycles: 0, pipelineCycles: 0 };

/** It holds while no target becomes short of slots. */
export class Steps {
  /** From a tail's leaving a FIFO, or a VC, to the next head's doing so. */
  readonly handoverCycles: number;
  /** The longest that a step reaches back. */
  readonly longestCycles: number;
  private readonly settings: Settings;
  private readonly costs = new Map<Way, WayCosts>();
  private readonly losses = new Map<Turn, Loss[]>();
  private readonly buffers = new Map<Fifo, { forwardCycles: number; loopCycles: number; flits: number }>();

  constructor(wires: Wire[], settings: Settings) {
    this.settings = settings;
    this.handoverCycles = 1 + allocationCycles(settings);
    const longestOn = (wire: Wire): number => creditDelayCycles(wire.link) + edgeCycles(wire);
    this.longestCycles = wires.reduce((most, wire) => Math.max(most, longestOn(wire)), this.handoverCycles);
  }

  costsOf(way: Way): WayCosts {
    return kept(this.costs, way, () => {
      let [flitCycles, edge, refill, lag] = [0, 0, 0, 0];
      let hasLost = false;
      const extras = way.extras ?? NO_EXTRAS;
      let pipelineCycles = edgeCycles(way.turns[0].wire) + extras.pipelineCycles;
      const gapCycles = [0];
      for (const turn of way.turns) {
        const { forwardCycles, loopCycles, flits } = this.bufferOf(turn);
        flitCycles = Math.max(flitCycles, wordCycles(turn), loopCycles / flits);
        edge = Math.max(edge, edgeCycles(turn.wire));
        pipelineCycles += forwardCycles;
        // Its head may have taken the last credit, and its body then waits for those of the packet before it.
        refill = Math.max(refill, loopCycles - flits / turn.wire.link.lanes);
        // A flit that has lost a cycle leaves a gap, which travels down the way behind the head.
        // So does one that has missed a clock edge which the head has caught.
        hasLost ||= this.lossesAt(turn).length > 0;
        lag += hasLost ? forwardCycles : onwardCycles(turn.to);
        gapCycles.push(way.flits > 1 ? refill + lag : 0);
      }
      const atPorts = way.flits * extras.flitCycles + extras.packetCycles;
      const packetCycles = (way.flits - 1) * flitCycles + Math.max(flitCycles, this.handoverCycles + edge) + atPorts;
      return { packetCycles, pipelineCycles, gapCycles };
    });
  }

  /**
   * A flit that has a credit stays only if its output is full, or its input has offered its lanes to other VCs. Those
   * then move, or their own outputs are full. Both arbiters go by level first, so no lower level takes part.
   */
  lossesAt(turn: Turn): Loss[] {
    return kept(this.losses, turn, () => {
      const { from, to, wire } = turn;
      const wordCycles = Math.ceil(wire.link.clockDivider);
      const losses: Loss[] = [];
      const add = (turns: Turn[], flitCycles: number): void => {
        for (const rival of turns) losses.push({ turn: rival, flitCycles });
      };
      for (const other of wire.fifos)
        if (other !== to && other.level <= to.level)
          add(other.entries, wordCycles / (wire.isFromPort ? 1 : wire.link.lanes));
      if (!from.wire) return losses;
      for (const other of from.wire.fifos) {
        if (other === from || other.level > from.level) continue;
        add(other.exits, wordCycles / from.wire.link.lanes);
        for (const { link, fifos } of new Set(other.exits.map((exit) => exit.wire))) {
          const bidders = fifos.filter(({ level }) => level <= other.level);
          if (link === wire.link || bidders.length < 2) continue;
          // One flit can fill a word that is gathered over several cycles.
          for (const { entries } of bidders) add(entries, wordCycles / (link.clockDivider > 1 ? 1 : link.lanes));
        }
      }
      return losses;
    });
  }

  /** Under VALID/WAIT a sender stops only for more flits than the threshold, which a sink with free slots never has. */
  private bufferOf({ to, wire }: Turn): { forwardCycles: number; loopCycles: number; flits: number } {
    return kept(this.buffers, to, () => {
      const { settings } = this;
      const { link } = wire;
      const onward = onwardCycles(to);
      const forwardCycles =
        flitDelayCycles(link, settings) + (isSwitch(link.to) ? allocationCycles(settings) : 0) + onward;
      const canWait = to.exits.length > 0 || to.target?.isShort;
      const threshold = canWait ? Math.max(0, to.bufferFlits - skidFlits(link, settings)) + 1 : Infinity;
      return {
        forwardCycles,
        loopCycles: forwardCycles + creditDelayCycles(link) + edgeCycles(wire),
        flits: hasCredits(link, settings) ? to.bufferFlits : threshold,
      };
    });
  }
}

/** What a flit that becomes ready waits for a slower link's clock. A lower level may have filled the word in hand. */
export function edgeCycles({ link: { clockDivider, from }, fifos }: Wire): number {
  if (clockDivider === 1) return 0;
  const words = isSwitch(from) && fifos.length > 1 ? 2 : 1;
  return words * Math.ceil(clockDivider) - Number(Number.isInteger(clockDivider));
}

function onwardCycles({ exits }: Fifo): number {
  return exits.reduce((most, { wire }) => Math.max(most, edgeCycles(wire)), 0);
}

/** For each flit of a full word. On a shared slow link, lower levels take what the first cycle of a word leaves. */
function wordCycles({ from, wire: { link, fifos } }: Turn): number {
  const cycles = fifos.length > 1 ? 1 : Math.floor(link.clockDivider);
  return link.clockDivider / Math.min(link.lanes, (from.wire?.link.lanes ?? Infinity) * cycles);
}
