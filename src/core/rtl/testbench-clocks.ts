// Joins `mw_clocks`, which makes a testbench's clocks and resets, to the top module.

import { everyClock } from './clocks.ts';
import type { Netlist } from './netlist.ts';
import { CLOCKED, numbers, type Signal } from './verilog.ts';

/** The network's cycle in units of time: fine enough for any ratio, while the slowest clock still fits 31 bits. */
export const CYCLE_UNITS = 1_000_000;

type Clocks = Pick<Netlist, 'clocks'>;

/** The parameters of `mw_clocks`. */
export function clockPeriods({ clocks }: Clocks): { CLOCKS: number; PERIODS: string } {
  const periods = [1, ...clocks.map(({ cycles }) => cycles)].map((cycles) => Math.round(cycles * CYCLE_UNITS));
  return { CLOCKS: periods.length, PERIODS: numbers(32, periods) };
}

/** For its outputs `clk` and `rst`, under those names. */
export function clockWires({ clocks }: Clocks): Signal[] {
  return Object.values(CLOCKED).map((name) => ({ name, bits: 1 + clocks.length }));
}

/** The top module's clock and reset pins, on those wires. */
export function clockTaps(netlist: Clocks): Record<string, string> {
  return Object.fromEntries(
    everyClock(netlist).flatMap(({ clk, rst }, at) => [
      [clk, `${CLOCKED.clk}[${at}]`],
      [rst, `${CLOCKED.rst}[${at}]`],
    ]),
  );
}
