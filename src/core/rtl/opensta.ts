// Static timing with OpenSTA, of netlists that Yosys has mapped.

import { InputError } from '../model/input-error.ts';
import { LIBERTY_FILE, type Folder } from './toolbox.ts';
import { lastLines } from './verilator.ts';
import { mapForSpeed, mapInverter, NETLIST_FILE } from './yosys.ts';

/** Any period gives the path as period less slack. OpenSTA has single precision, so a longer one would lose digits. */
const PERIOD_NS = 100;
/** The shorter row has let the slope of the edge settle. Their difference is even, so it has as many rises as falls. */
const ROW_STAGES = [4, 8];

/** The one that ABC takes where area alone counts. */
export interface Inverter {
  cell: string;
  /** Its delay when it drives four like it: the mean of a rise and a fall. */
  fo4Ns: number;
}

/** Its name and version, if it is on the path. */
export async function findOpenSta(folder: Folder): Promise<string | undefined> {
  const { succeeded, output } = await folder.run('sta', ['-version']);
  const version = /^\d+\.\d+\S*/m.exec(output)?.[0];
  return succeeded && version ? `OpenSTA ${version}` : undefined;
}

export interface CriticalPath {
  /** The shortest clock period. */
  delayNs: number;
  path: { from: string; to: string };
}

/**
 * Of what `elaborate` has left in the subfolder `stem`: the longest path from a register or an input to a register or
 * an output, with the registers' own delay and setup time, under an ideal clock.
 */
export async function criticalPathOf(
  folder: Folder,
  stem: string,
  top: string,
  { cell }: Inverter,
): Promise<CriticalPath> {
  await mapForSpeed(folder, stem, cell);
  const report = await runScript(folder, stem, [
    `link_design ${top}`,
    `create_clock -name clk -period ${PERIOD_NS} [get_ports clk]`,
    'set_input_delay 0 -clock clk [delete_from_list [all_inputs] [get_ports clk]]',
    'set_output_delay 0 -clock clk [all_outputs]',
    'report_checks -path_delay max -digits 4',
  ]);
  // Yosys puts the name of a register's cell after its own, and OpenSTA escapes brackets.
  const [from, to] = ['Startpoint', 'Endpoint'].map(
    (end) => new RegExp(`${end}: (\\S+)`).exec(report)?.[1].replaceAll(/\\[A-Za-z].*|\$.*|\\/g, '') ?? '',
  );
  return { delayNs: positive(PERIOD_NS - Number(/(-?[\d.]+) +slack/.exec(report)?.[1]), report), path: { from, to } };
}

export async function timeInverter(folder: Folder): Promise<Inverter> {
  const stem = 'fo4';
  const cell = await mapInverter(folder, stem);
  await folder.write({ [`${stem}/rows.v`]: inverterRows() });
  const report = await runScript(folder, stem, [
    `read_verilog ${stem}/rows.v`,
    'link_design rows',
    ...ROW_STAGES.map((stages) => `report_checks -unconstrained -digits 6 -to [get_ports row${stages}_${stages}]`),
  ]);
  const [shortNs, longNs] = [...report.matchAll(/([\d.]+) +data arrival time/g)].map(([, ns]) => Number(ns));
  return { cell, fo4Ns: positive((longNs - shortNs) / (ROW_STAGES[1] - ROW_STAGES[0]), report) };
}

function inverterRows(): string {
  const ends = ROW_STAGES.map((stages) => [`row${stages}_0`, `row${stages}_${stages}`]);
  const inverters = ROW_STAGES.flatMap((stages) =>
    Array.from({ length: 4 * stages }, (_, at) => {
      const stage = at >> 2;
      const driven = at % 4 === 0 ? `row${stages}_${stage + 1}` : `load${stages}_${at}`;
      return `inverter inverter${stages}_${at} (.a(row${stages}_${stage}), .y(${driven}));`;
    }),
  );
  const pins = ends.map(([first, last]) => `input ${first}; output ${last};`);
  return [`module rows (${ends.flat().join(', ')});`, ...pins, ...inverters, 'endmodule', ''].join('\n');
}

async function runScript(folder: Folder, stem: string, commands: string[]): Promise<string> {
  const opening = [`read_liberty ${LIBERTY_FILE}`, 'set_cmd_units -time ns', `read_verilog ${stem}/${NETLIST_FILE}`];
  await folder.write({ [`${stem}/timing.tcl`]: [...opening, ...commands, ''].join('\n') });
  return (await folder.run('sta', ['-no_init', '-no_splash', '-exit', `${stem}/timing.tcl`])).output;
}

/** OpenSTA exits with 0 after an error too, so only its report tells. */
function positive(ns: number, report: string): number {
  if (ns > 0) return ns;
  throw new InputError([`OpenSTA timed no path. It calls the cell library ${LIBERTY_FILE}:`, lastLines(report)]);
}
