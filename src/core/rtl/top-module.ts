// The whole network: routers, the wires of every port, and each core's interface.

import { isSwitch, type Endpoint, type Link } from '../model/network.ts';
import { clockPins, type ClockedPin } from './clocks.ts';
import { everyStreamPin } from './core-streams.ts';
import { interfaceOf, type Ends } from './interface-module.ts';
import { clocksAtEnds, isPlainWire, linkInstance } from './link-module.ts';
import { TOP, type Netlist } from './netlist.ts';
import { portPins, portSignals } from './port-shape.ts';
import { CLOCKED, instance, moduleText, wires } from './verilog.ts';

export function topPins(netlist: Netlist): ClockedPin[] {
  return [...clockPins(netlist), ...everyStreamPin(netlist)];
}

export function topModule(netlist: Netlist): string {
  const numberOf = new Map(netlist.cores.map(({ name }, number) => [name, number]));
  const nameOf = (end: Endpoint): string => (isSwitch(end) ? `r${end.join('_')}` : `c${numberOf.get(end)}`);
  const endsOf: Ends = (port) => {
    const near = `${nameOf(port.from)}_to_${nameOf(port.to)}`;
    return { near, far: isPlainWire(port) ? near : `${near}_far` };
  };
  const stemsOf = (port: Link): string[] => [...new Set(Object.values(endsOf(port)))];
  const usesNetworkClock = netlist.ports.some((port) => clocksAtEnds(port, netlist).includes(CLOCKED));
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
  ]);
}
