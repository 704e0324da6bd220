// The register block in the top module, with the counters, and what each port gets of its words.

import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { pathsOf, type PortPath } from '../../protocol/port-plan.ts';
import { clockedOf } from '../clocks.ts';
import { CLOCKED, instance, joined, mask, numbers, slice, wires } from '../verilog.ts';
import { apbSignals, type Bus } from './buses.ts';
import { portedCores, type PortedCore, type PortedNetlist } from './ported-netlist.ts';
import { COUNTERS, type Register, type RegisterMap } from '../../protocol/register-map.ts';

/** No pin of a core's can have these names. */
export function registerBus({ addressBits }: RegisterMap): Bus {
  return {
    role: 'manager',
    protocol: 'APB',
    stem: 'regs',
    dataBits: 32,
    signals: apbSignals('manager', 32, addressBits, false),
  };
}

export function settingsOf({ identifier }: PortedCore): string {
  return `${identifier}_settings`;
}

/** In the order of `COUNTERS`. */
export function eventsOf({ identifier }: PortedCore): string {
  return `${identifier}_events`;
}

const hex = (value: number): string => `32'h${value.toString(16)}`;

export function registerBlock(netlist: PortedNetlist): string[] {
  const { words, counters, addressBits } = netlist.axi.registers;
  const initiators = portedCores(netlist).filter(({ plan }) => pathsOf(plan).length > 0);
  const bus = registerBus(netlist.axi.registers);
  const parameters = {
    ...{ ADDRESS_BITS: addressBits, WORDS: words.length, COUNTERS: counters.length },
    ADDRESSES: joined(words.map(({ address }) => hex(address))),
    MASKS: joined(words.map((word) => hex(word.mask))),
    RESETS: joined(words.map(({ reset }) => hex(reset))),
    LEVELS: joined(words.map(({ levels }) => mask(SERVICE_LEVELS.map((level) => levels.includes(level))))),
    COUNTER_ADDRESSES: numbers(32, [...counters.map(({ address }) => address), 0]),
  };
  return [
    '',
    ...wires([
      { name: 'regs_words', bits: 32 * words.length },
      { name: 'regs_counts', bits: 32 * (counters.length + 1) },
    ]),
    "wire unused_words = &{1'b0, regs_words};",
    `assign ${slice('regs_counts', counters.length, 32)} = 32'd0;`,
    ...instance('mw_register_block', 'regs', parameters, {
      ...{ ...CLOCKED, settings: 'regs_words', counts: 'regs_counts' },
      ...Object.fromEntries(bus.signals.map(({ name }) => [name, `${bus.stem}_${name}`])),
    }),
    ...initiators.flatMap((core) => [...settingWires(core, words), ...counterInstances(core, netlist.axi.registers)]),
  ];
}

/** On another clock, the bits that can change pass a synchroniser. */
function settingWires(core: PortedCore, words: Register[]): string[] {
  const wordOf = (path: PortPath, role: Register['role']): number =>
    words.findIndex((word) => word.owner?.path === path && word.role === role);
  const own = pathsOf(core.plan).flatMap((path) =>
    (['control', 'rate', 'burst'] as const).map((role) => wordOf(path, role)),
  );
  const all = joined(own.map((at) => (at < 0 ? "32'd0" : slice('regs_words', at, 32))));
  const name = settingsOf(core);
  const lines = [
    '',
    ...wires([
      { name, bits: 32 * own.length },
      { name: eventsOf(core), bits: COUNTERS.length },
    ]),
  ];
  if (!core.clock) return [...lines, `assign ${name} = ${all};`];
  const [masks, resets] = (['mask', 'reset'] as const).map((field) =>
    joined(own.map((at) => hex(at < 0 ? 0 : words[at][field]))),
  );
  return [
    ...lines,
    ...wires([{ name: `${name}_changed`, bits: 32 * own.length }]),
    `assign ${name} = ${name}_changed & ${masks} ^ ${resets};`,
    ...instance(
      'mw_synchroniser',
      `${name}_crossing`,
      { WIDTH: 32 * own.length },
      { ...clockedOf(core), foreign: `${all} ^ ${resets}`, settled: `${name}_changed` },
    ),
  ];
}

function counterInstances(core: PortedCore, { counters, counterBits }: RegisterMap): string[] {
  return [
    `wire ${eventsOf(core)}_unused = &{1'b0, ${eventsOf(core)}};`,
    ...counters.flatMap(({ core: owner, name }, at) => {
      if (owner !== core.name) return [];
      const pins = { step: `${eventsOf(core)}[${COUNTERS.indexOf(name)}]`, count: slice('regs_counts', at, 32) };
      const clocks = { ...clockedOf(core), read_clk: CLOCKED.clk, read_rst: CLOCKED.rst };
      return instance(
        'mw_counter',
        `${core.identifier}_${name}`,
        { BITS: counterBits, CROSSES: Number(core.clock !== undefined) },
        { ...clocks, ...pins },
      );
    }),
  ];
}
