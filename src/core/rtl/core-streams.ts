// The streams by which cores meet the top module.

import type { ServiceLevel } from '../model/requirements.ts';
import { clockedOf, type ClockedPin } from './clocks.ts';
import type { CorePlan, Netlist } from './netlist.ts';
import { vcsOf } from './port-shape.ts';
import type { Pin } from './verilog.ts';

export interface CoreStream {
  stem: string;
  /** From the core into the network. */
  isTx: boolean;
  lanes: number;
  serviceLevel: ServiceLevel;
  carries: string;
  /** On a stream to the core: the numbers of the cores whose packets can come on it. */
  senders?: number[];
}

const CARRIED = { request: 'requests', response: 'replies', both: 'requests and replies' };

export function txStreams({ identifier, injection, txs }: CorePlan): CoreStream[] {
  const lanes = injection?.lanes ?? 0;
  return txs.map(({ serviceLevel, kind }, at) => ({
    stem: `${identifier}_tx${at}`,
    isTx: true,
    lanes,
    serviceLevel,
    carries: kind,
  }));
}

/** One for each VC. */
export function rxStreams({ identifier, ejection, senders }: CorePlan): CoreStream[] {
  if (!ejection) return [];
  return vcsOf(ejection).map(({ serviceLevel, carries }, at) => ({
    ...{ stem: `${identifier}_rx${at}`, isTx: false, lanes: ejection.lanes },
    ...{ serviceLevel, carries: CARRIED[carries], senders: senders[at] },
  }));
}

export const STREAM_SIGNALS = ['tvalid', 'tready', 'tdata', 'tkeep', 'tlast'] as const;

export function streamPins({ stem, isTx, lanes }: CoreStream, { flitBits }: Pick<Netlist, 'flitBits'>): Pin[] {
  const bits = { tvalid: 1, tready: 1, tdata: lanes * flitBits, tkeep: lanes, tlast: lanes };
  return STREAM_SIGNALS.map((signal) => ({
    name: `${stem}_${signal}`,
    bits: bits[signal],
    isInput: isTx !== (signal === 'tready'),
  }));
}

export function everyStreamPin(netlist: Netlist): ClockedPin[] {
  return netlist.cores.flatMap((core) =>
    [...txStreams(core), ...rxStreams(core)]
      .flatMap((stream) => streamPins(stream, netlist))
      .map((pin) => ({ ...pin, clock: clockedOf(core).clk })),
  );
}
