// What lets the testbench's clocks, and the dividers on them, begin a run in the phase that the simulator has.

import { everyClock } from '../clocks.ts';
import { clocksAtEnds } from '../link-module.ts';
import type { Netlist } from '../netlist.ts';
import { clockParameters, clockRatio } from '../port-shape.ts';
import { numbers } from '../verilog.ts';

/** Dividers that take longer than this to come round together are not waited for. */
const LONGEST_ROUND = 200_000;
/** For the settings to reach a port on the slowest clock. */
const SETTLING_CYCLES = 4;

function periodsOf({ clocks }: Netlist): number[] {
  return [1, ...clocks.map(({ cycles }) => cycles)];
}

/** By clock: the edges after which all of its dividers repeat. */
function roundsOf(netlist: Netlist): number[] {
  return everyClock(netlist).map((clock) =>
    netlist.ports
      .filter((link) => clocksAtEnds(link, netlist)[0] === clock)
      .map((link) => ({ PERIOD: 1, ...clockParameters(link) }).PERIOD)
      .reduce((common, period) => {
        let multiple = common;
        while (multiple % period !== 0 && multiple <= LONGEST_ROUND) multiple += common;
        return multiple > LONGEST_ROUND ? common : multiple;
      }, 1),
  );
}

/** Those of `mw_clocks`. */
export function inStepParameters(netlist: Netlist): Record<'CYCLES' | 'EDGES' | 'ROUNDS', string> {
  const ratios = periodsOf(netlist).map(clockRatio);
  return {
    CYCLES: numbers(
      32,
      ratios.map(({ PERIOD }) => PERIOD),
    ),
    EDGES: numbers(
      32,
      ratios.map(({ EDGES }) => EDGES),
    ),
    ROUNDS: numbers(32, roundsOf(netlist)),
  };
}

/** The first cycle, once the registers are set, before which every clock can have had whole rounds. */
export function startCycle(netlist: Netlist, settingCycles: number): number {
  const rounds = roundsOf(netlist);
  const least = Math.max(
    ...periodsOf(netlist).map((period, at) => settingCycles + period * (SETTLING_CYCLES + (at === 0 ? 0 : rounds[at]))),
  );
  return rounds[0] * Math.ceil(least / rounds[0]);
}
