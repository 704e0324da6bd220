// The top module as an IP-XACT component, after IEEE 1685-2014.

import XMLBuilder from 'fast-xml-builder';
import { clockPins } from '../clocks.ts';
import { TOP } from '../netlist.ts';
import { topBuses, topPins, type TopBus } from '../top-module.ts';
import { GENERATED } from '../verilog.ts';
import type { BusProtocol } from './buses.ts';
import type { PortedNetlist } from './ported-netlist.ts';
import { CONTROL_FIELDS, type Register } from '../../protocol/register-map.ts';
import { RegisterNames } from './register-names.ts';

type Element = Record<string, unknown>;

const NAMESPACE = 'http://www.accellera.org/XMLSchema/IPXACT/1685-2014';
/** Among Arm's bus definitions. AXI4-Lite is AXI4 without its optional signals. */
const BUS_TYPES: Record<BusProtocol, [name: string, version: string]> = {
  AXI4: ['AXI4', 'r0p0_0'],
  'AXI4-Lite': ['AXI4', 'r0p0_0'],
  APB: ['APB4', 'r0p0_0'],
  'AXI4-Stream': ['AXI4Stream', 'r0p0_1'],
};
const [REGISTERS, FILE_SET, INSTANCE] = ['registers', 'sources', 'verilog'];

const hex = (value: number): string => `'h${value.toString(16)}`;

function qualified(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(qualified);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, own]) => [key.startsWith('@_') ? key : `ipxact:${key}`, qualified(own)]),
  );
}

function busInterface({ bus, clocked, core }: TopBus, netlist: PortedNetlist): Element {
  const [name, version] = BUS_TYPES[bus.protocol];
  const type = (suffix: string): Element => ({
    '@_vendor': 'amba.com',
    '@_library': 'AMBA4',
    '@_name': name + suffix,
    '@_version': version,
  });
  const clock = bus.protocol === 'APB' ? 'PCLK' : 'ACLK';
  const maps = [
    [clock, clocked.clk],
    ...bus.signals.map((signal) => [signal.name.toUpperCase(), `${bus.stem}_${signal.name}`]),
  ];
  const reached = new Set(core?.plan.manager?.reads.flatMap(({ members }) => members));
  const bridges = topBuses(netlist).filter(
    (other) => other.bus.role === 'subordinate' && reached.has(other.core?.name ?? ''),
  );
  const range = core?.plan.target?.range;
  const roles = {
    manager: {
      slave: core
        ? { transparentBridge: bridges.map((other) => ({ '@_masterRef': other.bus.stem })) }
        : { memoryMapRef: { '@_memoryMapRef': REGISTERS } },
    },
    subordinate: {
      master: {
        addressSpaceRef: { '@_addressSpaceRef': `${bus.stem}_space`, baseAddress: hex(range?.baseAddress ?? 0) },
      },
    },
    source: { slave: {} },
    sink: { master: {} },
  };
  return {
    name: bus.stem,
    description: `${bus.protocol}. Its reset, ${clocked.rst}, is active high.`,
    busType: type(''),
    abstractionTypes: {
      abstractionType: {
        abstractionRef: type('_rtl'),
        portMaps: {
          portMap: maps.map(([logical, physical]) => ({
            logicalPort: { name: logical },
            physicalPort: { name: physical },
          })),
        },
      },
    },
    ...roles[bus.role],
  };
}

function field(
  name: string,
  bitOffset: number,
  bitWidth: number,
  reset: number | undefined,
  isWritable: boolean,
): Element {
  const resets =
    reset === undefined
      ? {}
      : { resets: { reset: { value: hex(Math.floor(reset / 2 ** bitOffset) % 2 ** bitWidth) } } };
  return {
    name,
    bitOffset,
    ...resets,
    bitWidth,
    ...(reset === undefined && { volatile: true }),
    access: isWritable ? 'read-write' : 'read-only',
  };
}

function fieldsOf({ role, mask, reset }: Register): Element[] {
  const places = role === 'control' ? Object.entries(CONTROL_FIELDS) : [['value', [0, 32]] as const];
  return places.map(([name, [lowest, bits]]) => {
    const writable = Math.floor(mask / 2 ** lowest) % 2 ** bits;
    return field(name, lowest, writable > 0 ? 32 - Math.clz32(writable) : bits, reset, writable > 0);
  });
}

function memoryMap(netlist: PortedNetlist): Element {
  const { words, counters, counterBits, addressBits } = netlist.axi.registers;
  const names = new RegisterNames(netlist);
  const register = [
    ...words.map((one) => ({ name: names.ofWord(one), at: one.address, field: fieldsOf(one) })),
    ...counters.map((one) => ({
      name: names.ofCounter(one),
      at: one.address,
      field: [field('count', 0, counterBits, undefined, false)],
    })),
  ]
    .sort((a, b) => a.at - b.at)
    .map(({ name, at, field }) => ({ name, addressOffset: hex(at), size: 32, field }));
  return {
    name: REGISTERS,
    addressBlock: {
      name: 'block',
      baseAddress: 0,
      range: hex(2 ** addressBits),
      width: 32,
      usage: 'register',
      register,
    },
  };
}

/** `sources` are the paths of its Verilog. */
export function ipXactComponent(netlist: PortedNetlist, sources: string[]): string {
  const buses = topBuses(netlist);
  const clocks = new Set(clockPins(netlist).map(({ name }) => name));
  const addressSpace = buses.flatMap(({ bus, core }) => {
    const range = bus.role === 'subordinate' ? core?.plan.target?.range : undefined;
    return range ? { name: `${bus.stem}_space`, range: hex(range.rangeBytes), width: bus.dataBits } : [];
  });
  const port = topPins(netlist).map(({ name, bits, isInput, clock }) => ({
    name,
    ...(!clocks.has(name) && { description: `On ${clock}.` }),
    wire: { direction: isInput ? 'in' : 'out', ...(bits > 1 && { vectors: { vector: { left: bits - 1, right: 0 } } }) },
  }));
  const component = {
    ...{ '@_xmlns:ipxact': NAMESPACE, vendor: 'meshwright', library: 'network', name: TOP, version: '1.0' },
    busInterfaces: { busInterface: buses.map((bus) => busInterface(bus, netlist)) },
    ...(addressSpace.length > 0 && { addressSpaces: { addressSpace } }),
    memoryMaps: { memoryMap: memoryMap(netlist) },
    model: {
      views: { view: { name: 'rtl', componentInstantiationRef: INSTANCE } },
      instantiations: {
        componentInstantiation: {
          name: INSTANCE,
          language: 'verilog',
          moduleName: TOP,
          fileSetRef: { localName: FILE_SET },
        },
      },
      ports: { port },
    },
    fileSets: {
      fileSet: {
        name: FILE_SET,
        file: [
          ...sources.map((name) => ({ name, fileType: 'verilogSource' })),
          { name: `${TOP}.sdc`, fileType: 'SDC' },
        ],
      },
    },
    description: `A network on chip. ${GENERATED}`,
  };
  const builder = new XMLBuilder({ ignoreAttributes: false, format: true, suppressEmptyNode: true });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${builder.build(qualified({ component })).trim()}\n`;
}
