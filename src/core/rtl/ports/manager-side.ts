// The part of a port that serves a manager.

import { totalVcs } from '../../model/network.ts';
import { originOf } from '../../protocol/port-headers.ts';
import {
  bufferEntryBits,
  featuresOf,
  pathsOf,
  storageOf,
  type ManagerPlan,
  type PortPath,
} from '../../protocol/port-plan.ts';
import { joined, mask, numbers, type Bindings } from '../verilog.ts';
import { BURST_SIGNALS, tapOf, type Bus } from './buses.ts';
import type { PortFrame } from './port-frame.ts';
import { burstBitsOf, limitBitsOf } from '../../protocol/register-map.ts';

const PAGE_LOG = 12;
const INCR = 1;

/** Returns what goes high in a cycle in which a request is held back. */
export function addManager(frame: PortFrame, plan: ManagerPlan, bus: Bus): string {
  const { portLog } = frame.core.plan;
  const { idBits } = frame.netlist.axi.widths;
  const reply = frame.declare('response', {
    ...{ arrived: 1, fields: frame.bitsOf('data'), beat_valid: 1, beat_ready: 1 },
    ...{ data: 8 << portLog, mark: frame.netlist.sideBits, is_last: 1 },
  });
  const field = (name: string, bits?: number): string => frame.field(reply.fields, 'data', name, bits);
  const tap = (signal: string): string => tapOf(bus, signal, `lite_${signal}`);
  const taps = (...signals: string[]): Bindings => Object.fromEntries(signals.map((signal) => [signal, tap(signal)]));
  const sizes = { PORT_LOG: portLog, ID_BITS: idBits, TAG_BITS: frame.netlist.axi.widths.tagBits };
  if (bus.protocol === 'AXI4') frame.spare.push(tap('wlast'));
  else frame.discard('lite', { rid: idBits, bid: idBits, rlast: 1 });

  const read = addRequests(frame, 'ar', plan.reads, 0, bus);
  const { is_final: isReadFinal, ...forReader } = read.part;
  frame.spare.push(isReadFinal, reply.fields, reply.mark);
  frame.assign('read_vc', read.packet.vc);
  frame.assign('read_level', read.packet.level);
  frame.talker('read', 'request', {
    ...{
      ...read.header,
      has_data: "1'b0",
      stop: `${frame.atBits}'d0`,
      size: read.packet.size,
      grain: read.packet.grain,
      span: read.packet.span,
    },
    ...{
      beat_valid: "1'b0",
      data: `${8 << portLog}'d0`,
      strobes: `${1 << portLog}'d0`,
      mark: `${frame.netlist.sideBits}'d0`,
      is_last: "1'b0",
    },
    ...frame.discard('read', { in_data: 1, beat_sent: 1, packet_sent: 1 }),
  });
  const readerParameters = {
    ...{ ...sizes, PATHS: plan.reads.length, WAYS: waysOf(plan.reads).length, BEATS: plan.bufferBeats },
    REORDERED: mask(plan.reads.map((path) => featuresOf(path).isReordered)),
    MACRO: Number(storageOf(plan.bufferBeats * bufferEntryBits(portLog, frame.netlist.axi.widths)).isMacro),
    ...{ THREAD_LOG: plan.threadLog, COUNT_BITS: plan.countBits },
  };
  frame.add('mw_reader', 'reader', readerParameters, {
    ...{ ...forReader, arrived: reply.arrived, reply_tag: field('tag'), reply_is_buffered: field('buffered') },
    ...{
      reply_is_final: field('final'),
      reply_id: field('id'),
      beat_valid: reply.beat_valid,
      beat_ready: reply.beat_ready,
    },
    ...{ data: reply.data, mark: `${reply.mark}[2:0]`, is_last: reply.is_last },
    ...taps('rvalid', 'rready', 'rid', 'rdata', 'rresp', 'rlast'),
  });

  const write = addRequests(frame, 'aw', plan.writes, plan.reads.length, bus);
  const { way, stalls, is_buffered: isBuffered, ...forWriter } = write.part;
  frame.spare.push(way, stalls);
  frame.assign(isBuffered, "1'b0");
  const beat = frame.declare('write', {
    in_data: 1,
    beat_valid: 1,
    data: 8 << portLog,
    strobes: 1 << portLog,
    is_last: 1,
    beat_sent: 1,
  });
  const walk = frame.declare('write', { size: 3, grain: 3, span: 3 });
  frame.talker('write', 'request', {
    ...{
      ...write.header,
      ...beat,
      ...walk,
      has_data: "1'b1",
      stop: `~${frame.atBits}'d0`,
      mark: `${frame.netlist.sideBits}'d0`,
    },
    ...frame.discard('write', { packet_sent: 1 }),
  });
  const shape = ['vc', 'level', 'size', 'grain', 'span'] as const;
  const writerParameters = {
    ...sizes,
    PATHS: plan.writes.length,
    PARTS: plan.writeParts,
    SHAPE: totalVcs(frame.link('injection')) + 11,
  };
  frame.add('mw_writer', 'writer', writerParameters, {
    ...{ ...forWriter, ...beat, ...taps('wvalid', 'wready', 'wdata', 'wstrb', 'bvalid', 'bready', 'bid', 'bresp') },
    next_shape: joined(shape.map((name) => write.packet[name])),
    shape: joined(shape.map((name) => `write_${name}`)),
    ...{
      replied: `${reply.arrived} && !${field('read')}`,
      reply_tag: field('tag'),
      reply: frame.field(reply.fields, 'response', 'resp'),
    },
  });

  frame.listener('response', 'data', {
    ...{ ...reply, admits: "4'hf", header_ready: "1'b1", start: field('start', frame.atBits) },
    ...{ size: field('nearSize'), grain: field('grain'), span: field('span') },
    ...frame.discard('response', { begins: 4, header_valid: 1, strobes: 1 << portLog }),
  });
  return `${read.isHeld} || ${write.isHeld}`;
}

function waysOf(paths: PortPath[]): { path: PortPath; member: string }[] {
  return paths.flatMap((path) => path.members.map((member) => ({ path, member })));
}

function stripeLogOf({ range }: PortPath): number {
  return range?.interleaveBytes ? Math.log2(range.interleaveBytes) : PAGE_LOG;
}

function mapParameters(frame: PortFrame, paths: PortPath[]): Bindings {
  const { byCore, flitLog, widths } = frame.netlist.axi;
  const ways = waysOf(paths);
  const ranges = paths.flatMap(({ range }) => range ?? []);
  const addresses = (values: number[]): string => joined(values.map((value) => `64'h${value.toString(16)}`));
  return {
    PATHS: paths.length,
    FIRSTS: addresses(ranges.map(({ baseAddress }) => baseAddress)),
    LASTS: addresses(ranges.map(({ baseAddress, rangeBytes }) => baseAddress + rangeBytes - 1)),
    ORIGINS: addresses(ranges.map(originOf)),
    FIRST_IDS: numbers(
      32,
      paths.map(({ twin, firstId }) => (twin > 0 ? firstId : 0)),
    ),
    LAST_IDS: numbers(
      32,
      paths.map(({ twin, firstId, ids }) => (twin > 0 ? firstId + ids : 2 ** widths.idBits) - 1),
    ),
    STRIPE_LOGS: numbers(32, paths.map(stripeLogOf)),
    MEMBERS: numbers(
      32,
      paths.map(({ members }) => members.length),
    ),
    REGULATED: mask(paths.map((path) => featuresOf(path).isRegulated)),
    LIMITED: mask(paths.map((path) => featuresOf(path).isLimited)),
    ...{
      BURST_BITS: burstBitsOf(frame.core.plan),
      LIMIT_BITS: limitBitsOf(pathsOf(frame.core.plan)),
      WAYS: ways.length,
    },
    WAY_LOGS: numbers(
      32,
      ways.map(({ member }) => byCore.get(member)?.portLog ?? flitLog),
    ),
    WAY_STRIPES: numbers(
      32,
      ways.map(({ path }) => stripeLogOf(path)),
    ),
    WAY_CORES: numbers(
      32,
      ways.map(({ member }) => frame.numberOf(member)),
    ),
    WAY_VCS: frame.vcTable(
      ways.map(({ member }) => member),
      'request',
    ),
  };
}

/** `earlier` counts the paths whose settings come before these. */
function addRequests(frame: PortFrame, channel: 'ar' | 'aw', paths: PortPath[], earlier: number, bus: Bus) {
  const { idBits, tagBits, placeBits } = frame.netlist.axi.widths;
  const part = frame.declare(channel, {
    ...{
      id: idBits,
      path: paths.length,
      way: waysOf(paths).length,
      len: 8,
      is_final: 1,
      stalls: 1,
      may_go: 1,
      goes: 1,
    },
    ...{ closed: paths.length, tag: tagBits, is_buffered: 1, is_lost: 1, skip: 1, is_last_beat: 1, drop: 1 },
  });
  const packet = frame.declare(channel, {
    vc: totalVcs(frame.link('injection')),
    level: 2,
    size: 3,
    grain: 3,
    span: 3,
  });
  const header = frame.declare(channel, { header_valid: 1, fields: frame.bitsOf('request'), header_sent: 1 });
  const { start } = frame.discard(channel, { start: placeBits });
  const { is_held: isHeld } = frame.declare(channel, { is_held: 1 });
  const usual: Record<string, number> = { size: frame.core.plan.portLog, burst: INCR };
  const given = Object.entries({ ...BURST_SIGNALS, id: idBits, user: frame.userBits, prot: 3 }).map(
    ([name, bits]): [string, string] => [`given_${name}`, tapOf(bus, channel + name, `${bits}'d${usual[name] ?? 0}`)],
  );
  const parameters = {
    ...frame.requestParameters,
    IS_READ: `1'b${Number(channel === 'ar')}`,
    ...mapParameters(frame, paths),
  };
  frame.add('mw_requests', `${channel}_requests`, parameters, {
    settings: `settings[${96 * earlier}+:${96 * paths.length}]`,
    ...{
      valid: `${bus.stem}_${channel}valid`,
      ready: `${bus.stem}_${channel}ready`,
      given_address: `${bus.stem}_${channel}addr`,
    },
    ...{ ...Object.fromEntries(given), ...part, ...packet, ...header, start, is_held: isHeld },
  });
  return { part, packet, isHeld, header: { ...header, start: `${start}[0+:${frame.atBits}]` } };
}
