// The part of a port that drives a subordinate.

import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { lastOffsetOf, originOf } from '../../protocol/port-headers.ts';
import { slotTableOf, storageOf, type TargetPlan } from '../../protocol/port-plan.ts';
import { mask, numbers, type Bindings } from '../verilog.ts';
import { BURST_SIGNALS, subordinateIdBits, tapOf, type Bus } from './buses.ts';
import type { PortFrame } from './port-frame.ts';

export function addTarget(frame: PortFrame, plan: TargetPlan, bus: Bus): void {
  const { portLog } = frame.core.plan;
  const { widths, addressBits } = frame.netlist.axi;
  const { sideBits } = frame.netlist;
  const keyBits = subordinateIdBits(frame.core.plan, frame.netlist.axi);
  // Both address channels have the same signals.
  const asked = frame.discard('asked', {
    ...BURST_SIGNALS,
    id: keyBits,
    address: addressBits,
    prot: 3,
    user: frame.userBits,
  });
  const bursts = frame.discard('burst', {
    ...{
      awvalid: 1,
      awready: 1,
      arvalid: 1,
      arready: 1,
      bvalid: 1,
      bready: 1,
      bid: keyBits,
      bresp: 2,
      rvalid: 1,
      rready: 1,
    },
    ...{ rid: keyBits, rdata: 8 << portLog, rresp: 2, rlast: 1 },
  });
  const written = frame.discard('burst', { wvalid: 1, wready: 1, wdata: 8 << portLog, wstrb: 1 << portLog, wlast: 1 });
  const request = frame.declare('request', {
    admits: 4,
    begins: 4,
    arrived: 1,
    grain: 3,
    span: 3,
    valid: 1,
    ready: 1,
    fields: frame.bitsOf('request'),
  });
  const places = frame.discard('place', { request: widths.placeBits, start: widths.placeBits, stop: widths.placeBits });
  const low = (wire: string): string => `${wire}[0+:${frame.atBits}]`;
  const reply = frame.declare('reply', {
    has_data: 1,
    grain: 3,
    span: 3,
    beat_valid: 1,
    data: 8 << portLog,
    is_last: 1,
    beat_sent: 1,
    packet_sent: 1,
  });
  const header = frame.declare('reply', { header_valid: 1, fields: frame.bitsOf('data'), size: 3, mark: 3 });
  const table = slotTableOf(plan, widths);

  frame.listener('request', 'request', {
    ...{ admits: request.admits, begins: request.begins, arrived: request.arrived, header_valid: request.valid },
    ...{ header_ready: request.ready, fields: request.fields, start: low(places.request), size: asked.size },
    ...{ grain: request.grain, span: request.span, beat_valid: written.wvalid, beat_ready: written.wready },
    ...{
      data: written.wdata,
      strobes: written.wstrb,
      is_last: written.wlast,
      ...frame.discard('request', { mark: sideBits }),
    },
  });
  const parameters = {
    ...frame.requestParameters,
    ORIGIN: `64'h${(plan.range.interleaveBytes ? 0 : originOf(plan.range)).toString(16)}`,
    LAST_OFFSET: `64'h${Math.max(0xfff, lastOffsetOf(plan.range)).toString(16)}`,
    ...{ SLOTS: plan.slots, LEVELS: mask(SERVICE_LEVELS.map((level) => plan.levels.includes(level))) },
    ...{ MACRO: Number(storageOf(table.entries * table.bits).isMacro), PEERS: plan.peers.length },
    PEER_CORES: numbers(
      32,
      plan.peers.map((name) => frame.numberOf(name)),
    ),
    PEER_VCS: frame.vcTable(plan.peers, 'response'),
  };
  frame.add('mw_target', 'target', parameters, {
    ...{ admits: request.admits, begins: request.begins, arrived: request.arrived, request_valid: request.valid },
    ...{ request_ready: request.ready, request: request.fields, request_start: places.request },
    ...{ request_grain: request.grain, request_span: request.span, ...asked, ...bursts, ...reply },
    ...{ reply_valid: header.header_valid, reply: header.fields, reply_size: header.size, mark: header.mark },
    ...{ vc: 'reply_vc', level: 'reply_level', start: places.start, stop: places.stop },
  });
  frame.talker('reply', 'data', {
    ...{ ...reply, ...header, start: low(places.start), stop: low(places.stop) },
    ...{ strobes: `${1 << portLog}'d0`, mark: `{${sideBits - 3}'d0, ${header.mark}}` },
    ...frame.discard('reply', { header_sent: 1, in_data: 1 }),
  });

  if (bus.protocol === 'AXI4') joinBus(frame, bus, (name) => wireOf(name, asked));
  else addWords(frame, bus, { ...bursts, ...written }, asked);
}

function wireOf(signal: string, asked: Record<string, string>): string {
  const field = /^a[rw](?!valid|ready)(.*)/.exec(signal)?.[1];
  return field ? asked[field === 'addr' ? 'address' : field] : `burst_${signal}`;
}

/** Joins each of the bus's pins for which there is a wire. */
function joinBus(frame: PortFrame, bus: Bus, wireFor: (signal: string) => string | undefined): void {
  for (const { name, isInput } of bus.signals) {
    const [pin, wire] = [`${bus.stem}_${name}`, wireFor(name)];
    if (wire) frame.assign(isInput ? wire : pin, isInput ? pin : wire);
  }
}

function addWords(frame: PortFrame, bus: Bus, bursts: Record<string, string>, asked: Record<string, string>): void {
  const { addressBits } = frame.netlist.axi;
  const word = frame.discard('word', {
    starts: 1,
    is_running: 1,
    is_write: 1,
    address: addressBits,
    done: 1,
    response: 2,
  });
  const taken = (...names: string[]): Bindings => Object.fromEntries(names.map((name) => [name, bursts[name]]));
  const taps = (...names: string[]): Bindings => Object.fromEntries(names.map((name) => [name, tapOf(bus, name, '')]));
  for (const [wire, value] of Object.entries({
    awready: "1'b1",
    arready: "1'b1",
    bid: asked.id,
    rid: asked.id,
    rresp: word.response,
  }))
    frame.assign(bursts[wire], value);
  frame.add(
    'mw_word_bridge',
    'words',
    { PORT_LOG: frame.core.plan.portLog, ADDRESS_BITS: addressBits },
    {
      ...taken('awvalid', 'arvalid', 'wvalid', 'wready', 'bvalid', 'bready', 'bresp', 'rvalid', 'rready', 'rlast'),
      ...{ first_address: asked.address, len: asked.len, size: asked.size, burst: asked.burst, ...word },
    },
  );
  const { is_running, done, response, starts, is_write, address } = word;
  if (bus.protocol === 'APB') {
    frame.add(
      'mw_apb_transfer',
      'transfer',
      {},
      { is_running, done, response, ...taps('penable', 'pready', 'pslverr') },
    );
    const strobes = `${bursts.wstrb} & {${bus.dataBits / 8}{${is_write}}}`;
    const wires = {
      psel: is_running,
      pwrite: is_write,
      paddr: address,
      pprot: asked.prot,
      pwdata: bursts.wdata,
      pstrb: strobes,
      prdata: bursts.rdata,
    };
    joinBus(frame, bus, (name) => wires[name as keyof typeof wires]);
    return;
  }
  const handshakes = ['aw', 'w', 'b', 'ar', 'r'].flatMap((channel) => [`${channel}valid`, `${channel}ready`]);
  frame.add(
    'mw_lite_transfer',
    'transfer',
    {},
    { starts, is_running, is_write, done, response, ...taps(...handshakes, 'bresp', 'rresp') },
  );
  const wires = {
    awaddr: address,
    araddr: address,
    awprot: asked.prot,
    arprot: asked.prot,
    ...taken('wdata', 'wstrb', 'rdata'),
  };
  joinBus(frame, bus, (name) => wires[name as keyof typeof wires]);
}
