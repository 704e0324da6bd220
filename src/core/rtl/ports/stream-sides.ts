// The parts of a port that take a core's AXI4-Stream, and give it one.

import { totalVcs } from '../../model/network.ts';
import { featuresOf, pathsOf } from '../../protocol/port-plan.ts';
import type { Ports } from '../../protocol/ports-of.ts';
import { bitsFor, mask, numbers } from '../verilog.ts';
import { choiceBits, tapOf, type Bus } from './buses.ts';
import type { PortFrame } from './port-frame.ts';
import type { PortedCore } from './ported-netlist.ts';
import { burstBitsOf } from '../../protocol/register-map.ts';

/** In the order of TDEST: the TID under which each stream arrives, and what a flit of it holds. */
export function streamRoutesOf(
  { name, plan }: Pick<PortedCore, 'name' | 'plan'>,
  { byCore, flitLog }: Ports,
): { tid: number; grain: number }[] {
  return plan.streamsOut.map(({ target, twin }) => {
    const sink = byCore.get(target);
    return {
      tid: sink?.streamsIn.findIndex((one) => one.source === name && one.twin === twin) ?? 0,
      grain: Math.min(flitLog, plan.portLog, sink?.portLog ?? flitLog),
    };
  });
}

/** Returns what goes high in a cycle in which a beat is held back. */
export function addSource(frame: PortFrame, bus: Bus): string {
  const { plan, number } = frame.core;
  const { streamsOut: paths, portLog } = plan;
  const routes = streamRoutesOf(frame.core, frame.netlist.axi);
  const own = frame.declare('source', {
    ...{
      header_valid: 1,
      fields: frame.bitsOf('stream'),
      stop: frame.atBits,
      grain: 3,
      beat_valid: 1,
      data: 8 << portLog,
    },
    ...{ strobes: 1 << portLog, is_last: 1, beat_sent: 1, packet_sent: 1 },
  });
  const flags = frame.declare('source', { is_held: 1, ends_frame: 1 });
  const parameters = {
    ...{ ...frame.shared, USER_BITS: frame.userBits, TID_BITS: frame.netlist.axi.widths.tidBits },
    ...{ VCS: totalVcs(frame.link('injection')), CORE: number, PATHS: paths.length },
    CORES: numbers(
      32,
      paths.map(({ target }) => frame.numberOf(target)),
    ),
    TIDS: numbers(
      32,
      routes.map(({ tid }) => tid),
    ),
    GRAINS: numbers(
      32,
      routes.map(({ grain }) => grain),
    ),
    BEATS: numbers(
      32,
      paths.map(({ beats }) => beats),
    ),
    BEAT_BITS: bitsFor(Math.max(...paths.map(({ beats }) => beats))),
    PATH_VCS: frame.vcTable(
      paths.map(({ target }) => target),
      'request',
    ),
    ...{ REGULATED: mask(paths.map((path) => featuresOf(path).isRegulated)), BURST_BITS: burstBitsOf(plan) },
  };
  frame.add('mw_stream_source', 'source', parameters, {
    settings: `settings[${96 * (pathsOf(plan).length - paths.length)}+:${96 * paths.length}]`,
    ...Object.fromEntries(
      ['tvalid', 'tready', 'tdata', 'tkeep', 'tlast', 'tdest', 'tuser'].map((name) => [name, tapOf(bus, name, "1'b0")]),
    ),
    ...{ ...own, ...flags, vc: 'source_vc', level: 'source_level' },
  });
  frame.talker('source', 'stream', {
    ...{ ...own, has_data: "1'b1", start: `${frame.atBits}'d0`, size: `3'd${portLog}`, span: "3'd7" },
    mark: `{${flags.ends_frame}, ${frame.netlist.sideBits - 1}'d0}`,
    ...frame.discard('source', { header_sent: 1, in_data: 1 }),
  });
  return flags.is_held;
}

export function addSink(frame: PortFrame, bus: Bus): void {
  const { sideBits, axi } = frame.netlist;
  const { portLog, streamsIn } = frame.core.plan;
  const own = frame.discard('stream', {
    begins: 4,
    arrived: 1,
    header_valid: 1,
    fields: frame.bitsOf('stream'),
    mark: sideBits,
    is_last: 1,
  });
  const pin = (signal: string): string => `${bus.stem}_${signal}`;
  frame.listener('stream', 'stream', {
    ...{
      ...own,
      admits: "4'hf",
      header_ready: "1'b1",
      start: `${frame.atBits}'d0`,
      size: `3'd${portLog}`,
      span: "3'd7",
    },
    grain: frame.field(own.fields, 'stream', 'grain'),
    ...{ beat_valid: pin('tvalid'), beat_ready: pin('tready'), data: pin('tdata'), strobes: pin('tkeep') },
  });
  frame.assign(pin('tlast'), `${own.is_last} && ${own.mark}[${sideBits - 1}]`);
  if (streamsIn.length > 1)
    frame.assign(pin('tid'), frame.field(own.fields, 'stream', 'tid', choiceBits(streamsIn.length)));
  if (axi.widths.userBits > 0) frame.assign(pin('tuser'), frame.field(own.fields, 'stream', 'user'));
}
