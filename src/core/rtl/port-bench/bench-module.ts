// The network wired to a manager, a subordinate, a source or a sink on each of its buses.

import { originOf } from '../../protocol/port-headers.ts';
import { featuresOf } from '../../protocol/port-plan.ts';
import { clockedOf, everyClock } from '../clocks.ts';
import { rxStreams, txStreams, type CoreStream } from '../core-streams.ts';
import { TOP, type CorePlan } from '../netlist.ts';
import { BURST_SIGNALS, choiceBits, subordinateIdBits, tapOf, type Bus } from '../ports/buses.ts';
import { portedCores, type PortedCore } from '../ports/ported-netlist.ts';
import { clockPeriods, clockTaps, clockWires, CYCLE_UNITS } from '../testbench-clocks.ts';
import { TESTBENCH } from '../testbench.ts';
import { topBuses, topPins } from '../top-module.ts';
import { instance, joined, mask, moduleText, numbers, slice, wires, type Bindings } from '../verilog.ts';
import { inStepParameters } from './in-step.ts';
import { agentOf, fixedDelayOf, keptBytesOf, KEYS_PER_SINK, SHADOW_BYTES, type PortedBlueprint } from './agents.ts';

/** In cycles of the slowest clock: far more than a flit needs, and enough for a stray one to be seen. */
const [PATIENCE_CYCLES, AFTERMATH_CYCLES] = [50_000, 200];
const MOST_WORDS = 4096;
const TOTALS = {
  is_done: 1,
  is_waiting: 1,
  signature: 32,
  moves: 32,
  read_beats: 32,
  write_beats: 32,
  stream_beats: 32,
};
type Total = keyof typeof TOTALS;

const wide = (value: number): string => `64'h${value.toString(16)}`;

class Bench {
  readonly lines: string[] = [];
  readonly totals: { core: string; name: Total; wire: string }[] = [];
  readonly blueprint: PortedBlueprint;

  constructor(blueprint: PortedBlueprint) {
    this.blueprint = blueprint;
  }

  get userBits(): number {
    return Math.max(1, this.blueprint.netlist.axi.widths.userBits);
  }

  clocked(core: CorePlan): Bindings {
    const at = everyClock(this.blueprint.netlist).indexOf(clockedOf(core));
    return { clk: `clk[${at}]`, rst: `rst[${at}]` };
  }

  add(module: string, stem: string, core: CorePlan, parameters: Bindings, pins: Bindings, totals: Total[]): void {
    const own = totals.map((name) => ({ core: core.name, name, wire: `${stem}_${name}` }));
    this.totals.push(...own);
    this.lines.push(
      '',
      ...wires(own.map(({ name, wire }) => ({ name: wire, bits: TOTALS[name] }))),
      ...instance(module, `${stem}_agent`, parameters, {
        ...{ ...this.clocked(core), started_at: 'started_at', ...pins },
        ...Object.fromEntries(own.map(({ name, wire }) => [name, wire])),
      }),
    );
  }

  sum(names: Total[], operator: string, empty: string, core?: string): string {
    const own = this.totals.filter((one) => names.includes(one.name) && (core ?? one.core) === one.core);
    return own.map(({ wire }) => wire).join(` ${operator} `) || empty;
  }
}

function periodOf({ clock }: CorePlan): string {
  return `64'd${Math.round((clock?.cycles ?? 1) * CYCLE_UNITS)}`;
}

function tapsOf({ stem, signals }: Bus): Bindings {
  return Object.fromEntries(signals.map(({ name }) => [name, `${stem}_${name}`]));
}

/** The signals that AXI4-Lite lacks, at the values that they stand for. */
function liteSignals(idBits: number, userBits: number, portLog: number): Bindings {
  const usual: Record<string, number> = { size: portLog, burst: 1 };
  const fields = Object.entries({ ...BURST_SIGNALS, id: idBits, user: userBits });
  const both = ['aw', 'ar'].flatMap((channel) =>
    fields.map(([name, bits]) => [channel + name, `${bits}'d${usual[name] ?? 0}`]),
  );
  return { ...(Object.fromEntries(both) as Bindings), wlast: "1'b1" };
}

function addManager(bench: Bench, core: PortedCore, bus: Bus): void {
  const { addressBits, widths } = bench.blueprint.netlist.axi;
  const parameters = {
    ...{
      AGENT: agentOf(core.number, 'read'),
      PERIOD: periodOf(core),
      BYTES: bus.dataBits / 8,
      ADDRESS_BITS: addressBits,
    },
    ...{
      ID_BITS: widths.idBits,
      USER_BITS: bench.userBits,
      SHADOW_BYTES: SHADOW_BYTES * (core.plan.manager?.reads.length ?? 1),
    },
  };
  const open = Object.fromEntries(Object.keys(liteSignals(1, 1, 0)).map((name) => [name, '']));
  const lite = { ...open, bid: `${widths.idBits}'d0`, rid: `${widths.idBits}'d0`, rlast: "1'b1" };
  bench.add('mw_test_manager', bus.stem, core, parameters, { log: 'log', ...lite, ...tapsOf(bus) }, [
    'is_done',
    'is_waiting',
    'signature',
    'read_beats',
    'write_beats',
  ]);
}

function addSubordinate(bench: Bench, core: PortedCore, bus: Bus): void {
  const { design, netlist } = bench.blueprint;
  const { addressBits, widths, byCore } = netlist.axi;
  const { plan, name } = core;
  const range = plan.target?.range;
  if (!range) return;
  const idBits = subordinateIdBits(plan, netlist.axi);
  const paths = [...byCore.values()].flatMap(({ manager }) => (manager ? [...manager.reads, ...manager.writes] : []));
  const isLite = bus.protocol !== 'AXI4';
  const parameters = {
    ...{ AGENT: agentOf(core.number, 'target'), BYTES: bus.dataBits / 8, ADDRESS_BITS: addressBits, ID_BITS: idBits },
    ...{
      OWN_ID_BITS: widths.idBits,
      USER_BITS: bench.userBits,
      HAS_USER: Number(widths.userBits > 0),
      IS_LITE: Number(isLite),
    },
    RAISES_QOS: Number(paths.some((path) => path.members.includes(name) && featuresOf(path).hasPriority)),
    DELAY: fixedDelayOf(plan.core, design) - Number(isLite),
    ...{ BASE: wide(range.baseAddress), RANGE: wide(range.rangeBytes), STRIPE: wide(range.interleaveBytes ?? 0) },
    ...{ MEMBERS: range.members.length, MEMBER: range.members.indexOf(name), KEPT_BYTES: keptBytesOf(range) },
  };
  const pins = { ...liteSignals(idBits, bench.userBits, plan.portLog), bid: '', rid: '', rlast: '' };
  const own = bus.protocol === 'APB' ? addApb(bench, core, bus) : tapsOf(bus);
  bench.add('mw_test_subordinate', bus.stem, core, parameters, { ...pins, ...own }, ['signature']);
}

/** Returns the pins of the subordinate behind it. */
function addApb(bench: Bench, core: PortedCore, bus: Bus): Bindings {
  const apb = tapsOf(bus);
  const shared = {
    awvalid: 1,
    awready: 1,
    wvalid: 1,
    wready: 1,
    bvalid: 1,
    bresp: 2,
    arvalid: 1,
    arready: 1,
    rvalid: 1,
    rresp: 2,
  };
  const inner = Object.fromEntries(Object.keys(shared).map((name) => [name, `${bus.stem}_${name}`]));
  const { addressBits } = bench.blueprint.netlist.axi;
  bench.lines.push(
    ...wires(Object.entries(shared).map(([name, bits]) => ({ name: inner[name], bits }))),
    ...instance(
      'mw_test_apb',
      `${bus.stem}_rules`,
      { WIDTH: addressBits + 3 + (9 * bus.dataBits) / 8 },
      {
        ...{
          ...bench.clocked(core),
          psel: apb.psel,
          penable: apb.penable,
          pwrite: apb.pwrite,
          pready: apb.pready,
          pslverr: apb.pslverr,
        },
        payload: `{${apb.paddr}, ${apb.pprot}, ${apb.pstrb}, ${apb.pwdata} & {${bus.dataBits}{${apb.pwrite}}}}`,
        ...{ has_strobes: `|${apb.pstrb}`, ...inner },
      },
    ),
  );
  return {
    ...{ ...inner, awaddr: apb.paddr, araddr: apb.paddr, awprot: apb.pprot, arprot: apb.pprot },
    ...{ wdata: apb.pwdata, wstrb: apb.pstrb, rdata: apb.prdata, bready: "1'b1", rready: "1'b1" },
  };
}

function addSource(bench: Bench, core: PortedCore, bus: Bus): void {
  const parameters = {
    ...{
      AGENT: agentOf(core.number, 'source'),
      PERIOD: periodOf(core),
      BYTES: bus.dataBits / 8,
      USER_BITS: bench.userBits,
    },
    DEST_BITS: Math.max(1, choiceBits(core.plan.streamsOut.length)),
  };
  bench.add('mw_test_source', bus.stem, core, parameters, { tdest: '', tuser: '', ...tapsOf(bus) }, [
    'is_done',
    'is_waiting',
    'signature',
    'stream_beats',
  ]);
}

function addSink(bench: Bench, core: PortedCore, bus: Bus): void {
  const ported = portedCores(bench.blueprint.netlist).map(({ name }) => name);
  const parameters = {
    ...{ AGENT: agentOf(core.number, 'sink'), FIRST_KEY: KEYS_PER_SINK * core.number, BYTES: bus.dataBits / 8 },
    ...{ ID_BITS: Math.max(1, choiceBits(core.plan.streamsIn.length)), USER_BITS: bench.userBits },
    HAS_USER: mask(core.plan.streamsIn.map(({ source }) => tapOf(bus, 'tuser', '') !== '' && ported.includes(source))),
  };
  bench.add('mw_test_sink', bus.stem, core, parameters, { log: 'log', tid: "1'b0", tuser: "1'b0", ...tapsOf(bus) }, [
    'is_done',
    'signature',
    'moves',
  ]);
}

function addPackets(bench: Bench, core: CorePlan, number: number): void {
  const { design, netlist } = bench.blueprint;
  const { axi, flitBits, sideBits } = netlist;
  const [txs, rxs] = [txStreams(core), rxStreams(core)];
  const range = axi.byCore.get(core.name)?.target?.range;
  const { widths, headers } = axi;
  const parameters = {
    ...{ AGENT: agentOf(number, 'target'), PERIOD: periodOf(core), FLIT_LOG: axi.flitLog, CORE_BITS: widths.coreBits },
    ...{
      TAG_BITS: Math.max(8, widths.tagBits),
      ID_BITS: widths.idBits,
      PLACE_BITS: widths.placeBits,
      OFFSET_BITS: widths.offsetBits,
    },
    ...{
      TID_BITS: widths.tidBits,
      HEADERS: numbers(32, [headers.request, headers.data, headers.response, headers.stream]),
    },
    PORTED: mask(Array.from({ length: 2 ** widths.coreBits }, (_, at) => netlist.cores.at(at)?.port !== undefined)),
    ...{ FIRST_KEY: KEYS_PER_SINK * number, DELAY: fixedDelayOf(design.requirements.cores[number], design) },
    ...(range && {
      ORIGIN: wide(originOf(range)),
      STRIPE: wide(range.interleaveBytes ?? 0),
      MEMBERS: range.members.length,
      MEMBER: range.members.indexOf(core.name),
    }),
    ...{
      TXS: Math.max(1, txs.length),
      TX_LANES: txs.at(0)?.lanes ?? 1,
      RXS: Math.max(1, rxs.length),
      RX_LANES: rxs.at(0)?.lanes ?? 1,
    },
    ...(rxs.length > 0 && {
      REPLY_TXS: numbers(
        32,
        rxs.map((rx) =>
          Math.max(
            0,
            core.txs.findIndex((tx) => tx.kind === 'replies' && tx.serviceLevel === rx.serviceLevel),
          ),
        ),
      ),
    }),
  };
  const flitsOf = ({ stem, lanes, isTx, userBits }: CoreStream): string[] =>
    Array.from({ length: lanes }, (_, lane) => [
      slice(`${stem}_tdata`, lane, flitBits - sideBits),
      userBits > 0 || isTx ? slice(`${stem}_tuser`, lane, sideBits) : `${sideBits}'d0`,
    ]).flat();
  bench.lines.push(
    ...wires(
      txs.flatMap(({ stem, lanes, userBits }) =>
        userBits > 0 ? [] : { name: `${stem}_tuser`, bits: lanes * sideBits },
      ),
    ),
  );
  const pins = (
    [
      ['tx', txs],
      ['rx', rxs],
    ] as const
  ).flatMap(([side, streams]) =>
    ['valid', 'ready', 'data', 'keep', 'last'].map((signal) => {
      const parts = streams.flatMap((stream) => (signal === 'data' ? flitsOf(stream) : `${stream.stem}_t${signal}`));
      const isRead = (side === 'rx') !== (signal === 'ready');
      return [
        `${side}_${signal}`,
        parts.length > 0 ? joined(parts) : isRead ? `${signal === 'data' ? flitBits : 1}'d0` : '',
      ];
    }),
  );
  bench.add(
    'mw_test_packets',
    `${core.identifier}_packets`,
    core,
    parameters,
    { log: 'log', ...(Object.fromEntries(pins) as Bindings) },
    ['is_done', 'is_waiting', 'signature', 'moves'],
  );
}

const ADDERS = { manager: addManager, subordinate: addSubordinate, source: addSource, sink: addSink };

export function portBenchModule(blueprint: PortedBlueprint): string {
  const { netlist, design } = blueprint;
  const bench = new Bench(blueprint);
  const [registers, ...buses] = topBuses(netlist);
  for (const { bus, core } of buses) if (core) ADDERS[bus.role](bench, core, bus);
  netlist.cores.forEach(
    (core, number) => !core.port && (core.injection ?? core.ejection) && addPackets(bench, core, number),
  );

  const clocks = clockTaps(netlist);
  const pins = topPins(netlist).filter(({ name }) => !(name in clocks));
  const { addressBits, counterBits } = netlist.axi.registers;
  const counters = netlist.axi.registers.counters.flatMap(({ name, ...own }) =>
    name === 'held_cycles' ? [] : { name, ...own },
  );
  const slowest = Math.ceil(
    Math.max(
      1,
      ...netlist.clocks.map(({ cycles }) => cycles),
      ...netlist.ports.map(({ clockDivider }) => clockDivider),
    ),
  );
  const longestDelay = Math.max(...design.requirements.cores.map((core) => fixedDelayOf(core, design)));
  const conductor = {
    ADDRESS_BITS: addressBits,
    PATIENCE: Math.min(2 ** 30, slowest * (PATIENCE_CYCLES + MOST_WORDS * longestDelay)),
    ...{ AFTERMATH: slowest * AFTERMATH_CYCLES, COUNTERS: counters.length, COUNTER_BITS: counterBits },
    ADDRESSES: numbers(32, [...counters.map(({ address }) => address), 0]),
  };
  return moduleText(
    TESTBENCH,
    'Plays a traffic file on the ports, and checks what arrives.',
    [],
    [
      ...wires([...clockWires(netlist), { name: 'started_at', bits: 64 }, { name: 'log', bits: 32 }]),
      'wire run, is_reset;',
      ...wires(pins),
      ...instance(
        'mw_clocks',
        'clocks',
        { ...clockPeriods(netlist), ...inStepParameters(netlist) },
        {
          run: 'run',
          is_reset: 'is_reset',
          clk: 'clk',
          rst: 'rst',
        },
      ),
      ...instance(TOP, 'network', {}, { ...clocks, ...Object.fromEntries(pins.map(({ name }) => [name, name])) }),
      ...bench.lines,
      ...instance('mw_test_conductor', 'conductor', conductor, {
        ...{ clk: 'clk[0]', rst: 'rst[0]', run: 'run', is_reset: 'is_reset', started_at: 'started_at', log: 'log' },
        is_done: bench.sum(['is_done'], '&&', "1'b1"),
        is_waiting: bench.sum(['is_waiting'], '||', "1'b0"),
        moves: bench.sum(['moves', 'read_beats', 'write_beats', 'stream_beats'], '+', "32'd0"),
        signature: bench.sum(['signature'], '+', "32'd0"),
        counts: joined([...counters.map(({ core, name }) => bench.sum([name], '+', "32'd0", core)), "32'd0"]),
        ...tapsOf(registers.bus),
      }),
    ],
  );
}
