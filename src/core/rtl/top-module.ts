// The whole network: routers, the wires of every port, and each core's interface.

import { isSwitch, type Endpoint, type Link } from '../model/network.ts';
import { clockedOf, clockPins, type Clocked, type ClockedPin } from './clocks.ts';
import { everyStreamPin } from './core-streams.ts';
import { interfaceOf, type Ends } from './interface-module.ts';
import { clocksAtEnds, isPlainWire, linkInstance } from './link-module.ts';
import { TOP, type Netlist } from './netlist.ts';
import { portPins, portSignals } from './port-shape.ts';
import { busesOf, pinsOf, type Bus } from './ports/buses.ts';
import { portInstance } from './ports/port-module.ts';
import { hasPorts, portedCores, type PortedCore } from './ports/ported-netlist.ts';
import { registerBlock, registerBus } from './ports/register-block.ts';
import { CLOCKED, instance, moduleText, wires } from './verilog.ts';

export interface TopBus {
  /** Its stem is the whole of its pins' prefix. */
  bus: Bus;
  clocked: Clocked;
  /** Absent for the register block's. */
  core?: PortedCore;
}

export function topBuses(netlist: Netlist): TopBus[] {
  if (!hasPorts(netlist)) return [];
  const ofCores = portedCores(netlist).flatMap((core) =>
    busesOf(core, netlist.axi).map((bus) => ({
      bus: { ...bus, stem: `${core.identifier}_${bus.stem}` },
      clocked: clockedOf(core),
      core,
    })),
  );
  return [{ bus: registerBus(netlist.axi.registers), clocked: CLOCKED }, ...ofCores];
}

export function topPins(netlist: Netlist): ClockedPin[] {
  const buses = topBuses(netlist).flatMap(({ bus, clocked }) =>
    pinsOf(bus).map((pin) => ({ ...pin, clock: clocked.clk })),
  );
  return [...clockPins(netlist), ...buses, ...everyStreamPin(netlist)];
}

export function topModule(netlist: Netlist): string {
  const numberOf = new Map(netlist.cores.map(({ name }, number) => [name, number]));
  const nameOf = (end: Endpoint): string => (isSwitch(end) ? `r${end.join('_')}` : `c${numberOf.get(end)}`);
  const endsOf: Ends = (port) => {
    const near = `${nameOf(port.from)}_to_${nameOf(port.to)}`;
    return { near, far: isPlainWire(port) ? near : `${near}_far` };
  };
  const stemsOf = (port: Link): string[] => [...new Set(Object.values(endsOf(port)))];
  const usesNetworkClock =
    hasPorts(netlist) || netlist.ports.some((port) => clocksAtEnds(port, netlist).includes(CLOCKED));
  return moduleText(TOP, 'The network. ports.md describes its ports.', topPins(netlist), [
    '// rR_C is the router of a row and a column, and cN is core number N.',
    ...(usesNetworkClock ? [] : ["wire unused_clock = &{1'b0, clk, rst};"]),
    ...wires(
      netlist.ports.flatMap((port) => stemsOf(port).flatMap((stem) => Object.values(portSignals(stem, port, netlist)))),
    ),
    ...netlist.routers.flatMap(({ module, tile, inputs, outputs }) => {
      const pins = [
        ...inputs.map(({ name, port }) => portPins(endsOf(port).far, `${name}_`)),
        ...outputs.map(({ name, port }) => portPins(endsOf(port).near, `${name}_`)),
      ];
      return instance(
        module,
        `router_${tile.join('_')}`,
        {},
        pins.reduce((all, own) => ({ ...all, ...own }), CLOCKED),
      );
    }),
    ...netlist.ports.flatMap((port) => linkInstance(port, endsOf(port), netlist)),
    ...netlist.cores.flatMap((core) => interfaceOf(core, endsOf, netlist)),
    ...(hasPorts(netlist)
      ? [...registerBlock(netlist), ...portedCores(netlist).flatMap((core) => portInstance(core, endsOf, netlist))]
      : []),
  ]);
}
