// The network wired to `mw_traffic`, and the traffic files which that reads.

import { SERVICE_LEVELS } from '../model/requirements.ts';
import { clockedOf, everyClock } from './clocks.ts';
import { rxStreams, STREAM_SIGNALS, streamPins, txStreams, type CoreStream } from './core-streams.ts';
import { TOP, type Netlist, type PacketPlan } from './netlist.ts';
import { clockPeriods, clockTaps, clockWires } from './testbench-clocks.ts';
import { CLOCKED, instance, mask, moduleText, numbers, wires } from './verilog.ts';

export const TESTBENCH = `${TOP}_testbench`;
/** Far more than a flit needs for the slowest and longest port. */
const PATIENCE_CYCLES = 100_000;

/** `flow` counts among the run's. */
export interface TimedPacket {
  cycle: number;
  flow: number;
}

export interface TrafficRun {
  /** Like the flows' names, one word of ASCII. */
  name: string;
  /** `index` counts among the netlist's. */
  flows: { index: number; name: string }[];
  /** In order of time. */
  packets: TimedPacket[];
  /** How often a core hesitates to send or to take a beat. */
  stallPercent: number;
  seed: number;
  /** By how much the domains' clocks are faster than they should be. If absent, just enough to meet in every phase. */
  driftPpm?: number;
}

export function testbenchModule(netlist: Netlist): string {
  const { cores, flitBits, coreBits, flows } = netlist;
  const [txs, rxs] = [txStreams, rxStreams].map((streamsOf) => cores.flatMap(streamsOf));
  const lanes = [...txs, ...rxs].reduce((most, stream) => Math.max(most, stream.lanes), 1);
  const sides: [string, CoreStream[]][] = [
    ['tx', txs],
    ['rx', rxs],
  ];
  const widest = streamPins({ ...txs[0], lanes }, netlist).map(({ bits }) => bits);
  const busOf = (side: string, signal: number): string => `${side}_${STREAM_SIGNALS[signal].slice(1)}`;
  const buses = sides.flatMap(([side, streams]) =>
    widest.map((bits, signal) => ({ name: busOf(side, signal), bits: bits * streams.length })),
  );
  const taps = sides.flatMap(([side, streams]) =>
    streams.flatMap((stream, at) =>
      streamPins(stream, netlist).map((pin, signal) => {
        const part = (skipped: number, bits: number): string =>
          `${busOf(side, signal)}[${at * widest[signal] + skipped}+:${bits}]`;
        const spare = widest[signal] - pin.bits;
        return {
          ...pin,
          tap: part(0, pin.bits),
          padding: spare > 0 && !pin.isInput ? [`assign ${part(pin.bits, spare)} = 0;`] : [],
        };
      }),
    ),
  );
  const groups = cores.flatMap((core, number) =>
    rxStreams(core).map(({ serviceLevel }) => 4 * number + SERVICE_LEVELS.indexOf(serviceLevel)),
  );
  const byClock = (streamsOf: typeof txStreams): string =>
    mask(
      everyClock(netlist).flatMap((clock) =>
        cores.flatMap((core) => streamsOf(core).map(() => clockedOf(core) === clock)),
      ),
    );
  const parameters = {
    ...{ FLIT_BITS: flitBits, CORE_BITS: coreBits, LANES: lanes, TXS: txs.length, RXS: rxs.length },
    ...{
      TX_LANES: numbers(
        16,
        txs.map((stream) => stream.lanes),
      ),
      RX_GROUPS: numbers(16, groups),
      MOST_FLOWS: flows.length,
    },
    ...{ ...clockPeriods(netlist), CLOCK_TXS: byClock(txStreams), CLOCK_RXS: byClock(rxStreams) },
    PATIENCE: PATIENCE_CYCLES + cores.reduce((most, { serviceCycles }) => Math.max(most, serviceCycles), 0),
  };
  return moduleText(
    TESTBENCH,
    'Replays a traffic file on the network, and checks what arrives.',
    [],
    [
      ...wires(clockWires(netlist)),
      ...wires(buses),
      "wire unused = &{1'b0, tx_data, tx_keep, tx_last};",
      ...taps.flatMap(({ padding }) => padding),
      ...instance('mw_traffic', 'cores', parameters, {
        ...CLOCKED,
        ...Object.fromEntries(buses.map(({ name }) => [name, name])),
      }),
      ...instance(
        TOP,
        'network',
        {},
        { ...clockTaps(netlist), ...Object.fromEntries(taps.map(({ name, tap }) => [name, tap])) },
      ),
    ],
  );
}

export function trafficFile(runs: TrafficRun[], netlist: Netlist): string {
  let streams = 0;
  const firstTx = netlist.cores.map(({ txs }) => (streams += txs.length) - txs.length);
  const fieldsOf = (packet?: PacketPlan): string =>
    packet ? `${firstTx[packet.core] + packet.tx} ${packet.header.toString(16)} ${packet.flits}` : '0 0 0';
  const lines = runs.flatMap(({ name, flows, packets, stallPercent, seed }) => [
    `${name} ${flows.length} ${packets.length} ${stallPercent} ${seed >>> 1}`,
    ...flows.map((flow) => {
      const { isRead, keepsOrder, serviceCycles, first, reply } = netlist.flows[flow.index];
      return `${flow.name} ${Number(isRead)} ${Number(keepsOrder)} ${serviceCycles}  ${fieldsOf(first)}  ${fieldsOf(reply)}`;
    }),
    ...packets.map(({ cycle, flow }) => `${cycle} ${flow}`),
  ]);
  return `${lines.join('\n')}\n`;
}

/** A packet's tail at its destination. On another clock than the network's, it arrives between two cycles. */
export interface LoggedArrival {
  flow: number;
  createdAt: number;
  arrivedAt: number;
  isReply: boolean;
}

/** By run. */
export function readArrivals(log: string): LoggedArrival[][] {
  const runs: LoggedArrival[][] = [];
  for (const [, run, flow, createdAt, arrivedAt, isReply] of log.matchAll(/(\d+) (\d+) (\d+) ([\d.]+) ([01])/g)) {
    (runs[Number(run)] ??= []).push({
      flow: Number(flow),
      createdAt: Number(createdAt),
      arrivedAt: Number(arrivedAt),
      isReply: isReply === '1',
    });
  }
  return runs;
}
