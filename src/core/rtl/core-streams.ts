// The streams by which cores meet the top module.

import type { ServiceLevel } from '../model/requirements.ts';
import { clockedOf, type ClockedPin } from './clocks.ts';
import type { CorePlan, Netlist } from './netlist.ts';
import { vcsOf, type Datapath } from './port-shape.ts';
import type { Pin } from './verilog.ts';

export interface CoreStream {
  stem: string;
  /** From the core into the network. */
  isTx: boolean;
  lanes: number;
  /** Of each lane's side bits. */
  userBits: number;
  serviceLevel: ServiceLevel;
  carries: string;
  /** On a stream to the core: the numbers of the cores whose packets can come on it. */
  senders?: number[];
}

const CARRIED = { request: 'requests', response: 'replies', both: 'requests and replies' };

export function txStreams({ identifier, injection, txs, userBits = 0, port }: CorePlan): CoreStream[] {
  if (port) return [];
  const lanes = injection?.lanes ?? 0;
  return txs.map(({ serviceLevel, kind }, at) => ({
    stem: `${identifier}_tx${at}`,
    isTx: true,
    ...{ lanes, userBits },
    serviceLevel,
    carries: kind,
  }));
}

/** One for each VC. */
export function rxStreams({ identifier, ejection, senders, userBits = 0, port }: CorePlan): CoreStream[] {
  if (!ejection || port) return [];
  return vcsOf(ejection).map(({ serviceLevel, carries }, at) => ({
    ...{ stem: `${identifier}_rx${at}`, isTx: false, lanes: ejection.lanes, userBits },
    ...{ serviceLevel, carries: CARRIED[carries], senders: senders[at] },
  }));
}

export const STREAM_SIGNALS = ['tvalid', 'tready', 'tdata', 'tkeep', 'tlast'] as const;

export function streamPins({ stem, isTx, lanes, userBits }: CoreStream, { flitBits, sideBits = 0 }: Datapath): Pin[] {
  const bits = {
    tvalid: 1,
    tready: 1,
    tdata: lanes * (flitBits - sideBits),
    tkeep: lanes,
    tlast: lanes,
    tuser: lanes * userBits,
  };
  return [...STREAM_SIGNALS, ...(userBits > 0 ? (['tuser'] as const) : [])].map((signal) => ({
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
