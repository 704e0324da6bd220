// What lies between the two ends of a link: nothing, a row of registers, or a clock crossing.

import { isSwitch, type Endpoint, type Link } from '../model/network.ts';
import { CROSSING_CYCLES, foreignWire } from '../protocol/timing.ts';
import { clockedOf, type Clocked } from './clocks.ts';
import type { Netlist } from './netlist.ts';
import { portParameters, portPins, portSignals } from './port-shape.ts';
import { instance } from './verilog.ts';

/** If so, its two ends share their signals. */
export function isPlainWire(link: Link): boolean {
  if (link.clocks) return !link.clocks.crosses && foreignWire(link, link.clocks).periods === 1;
  return link.pipelineStages === 0 && link.clockDivider === 1;
}

/** The clocks of its sender and its receiver. */
export function clocksAtEnds({ from, to }: Link, { cores }: Pick<Netlist, 'cores'>): [Clocked, Clocked] {
  const at = (end: Endpoint): Clocked => clockedOf(isSwitch(end) ? undefined : cores.find(({ name }) => name === end));
  return [at(from), at(to)];
}

/** `near` and `far` are the stems of its signals at the sender and at the receiver. */
export function linkInstance(link: Link, { near, far }: { near: string; far: string }, netlist: Netlist): string[] {
  if (isPlainWire(link)) return [];
  const [sender, receiver] = clocksAtEnds(link, netlist);
  const ends = { ...portPins(near, 'near_'), ...portPins(far, 'far_') };
  const wire = link.clocks && foreignWire(link, link.clocks);
  if (wire && link.clocks?.crosses) {
    const stages = {
      NEAR_STAGES: wire.isOnSendersClock ? wire.periods : 0,
      FAR_STAGES: wire.isOnSendersClock ? 0 : wire.periods,
    };
    const clocks = { near_clk: sender.clk, near_rst: sender.rst, far_clk: receiver.clk, far_rst: receiver.rst };
    const parameters = { ...portParameters(link, netlist), ...stages };
    return instance('mw_crossing', `${near}_crossing`, parameters, { ...clocks, ...ends });
  }
  const { word, back } = portSignals(near, link, netlist);
  const parameters = {
    ...{ LANES: link.lanes, WORD_BITS: word.bits, BACK_BITS: back.bits },
    // The last period ends in the receiver's buffer.
    PIPELINE_STAGES: wire ? wire.periods - 1 : link.pipelineStages,
    CROSSING_STAGES: !wire && link.clockDivider > 1 ? CROSSING_CYCLES : 0,
  };
  return instance('mw_link', `${near}_link`, parameters, { ...sender, ...ends });
}
