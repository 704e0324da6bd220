// Synthesis with Yosys.

import { InputError } from '../model/input-error.ts';
import { LIBERTY_FILE, type Files, type Folder } from './toolbox.ts';
import { lastLines } from './verilator.ts';

/** What has no place in synchronous logic. */
export interface Flaws {
  latches: number;
  loops: number;
}

/** A module's gates before they are mapped, from which each mapping starts. */
const UNMAPPED_FILE = 'unmapped.il';
/** The Verilog that `mapForSpeed` and `mapInverter` leave in their subfolder. */
export const NETLIST_FILE = 'netlist.v';

/**
 * The part of Yosys's `synth` that ABC does not repeat, which takes a third of its time. Flattening comes last, so that
 * like buffers are worked on once.
 */
const TO_GATES = [
  ...['proc', 'opt_clean', 'wreduce', 'alumacc', 'memory_collect', 'memory_map', 'opt_clean -purge'],
  ...['techmap', 'opt_expr', 'opt_clean -purge', 'flatten', 'opt_expr', 'opt_dff -nodffe -nosdff', 'opt_clean -purge'],
];

/** ABC's commands: merge like logic, balance it for depth, map it, buffer nets of over four loads, and size the cells. */
const FOR_SPEED = [
  ...['&get -n', '&st', '&fraig -x', '&syn2', '&st', '&sopb', '&st', '&sopb', '&st', '&put'],
  ...['map', 'topo', 'buffer -p -N 4', 'upsize', 'dnsize'],
];

/**
 * Turns the module `top` of these files into gates and the library's registers. It works in the subfolder `stem`. The
 * modules `apart` are left out, and their pins become pins of the top.
 */
export async function elaborate(
  folder: Folder,
  stem: string,
  files: Files,
  top: string,
  apart: string[] = [],
): Promise<Flaws> {
  const shells = apart.filter((module) => `${module}.v` in files);
  const report = await runScript(folder, stem, files, [
    ...shells.map((module) => `read_verilog -lib -overwrite ${stem}/${module}.v`),
    `hierarchy -check -top ${top}`,
    ...TO_GATES,
    ...(shells.length > 0
      ? [`expose -evert ${shells.map((module) => `t:*${module}*`).join(' ')}`, 'delete -output w:*.clk']
      : []),
    ...flawCommands(stem),
    `dfflibmap -liberty ${LIBERTY_FILE}`,
    `write_rtlil ${stem}/${UNMAPPED_FILE}`,
  ]);
  return flawsIn(report);
}

/** Elaborates the module, and maps it to the library's cells. */
export async function synthesize(
  folder: Folder,
  stem: string,
  files: Files,
  top: string,
  apart: string[] = [],
): Promise<Flaws & { cellAreaUm2: number }> {
  const flaws = await elaborate(folder, stem, files, top, apart);
  await runCommands(folder, stem, [
    `read_rtlil ${stem}/${UNMAPPED_FILE}`,
    `abc -liberty ${LIBERTY_FILE}`,
    'opt_clean',
    `tee -o ${stem}/area.txt stat -liberty ${LIBERTY_FILE}`,
  ]);
  const report = await folder.read(`${stem}/area.txt`);
  // A newer Yosys leaves a $scopeinfo, which is no logic, for each module that it flattens.
  const unknown = [...report.matchAll(/Area for cell type (?!\$scopeinfo )(\S+) is unknown/g)].map(([, cell]) => cell);
  const cellAreaUm2 = Number(/Chip area for module.*: *([\d.]+)/.exec(report)?.[1]);
  // Yosys leaves latches unmapped. They are reported as what they are.
  if (unknown.length > 0 && flaws.latches === 0)
    throw new InputError(`The cell library has no cell with an area for: ${unknown.join(', ')}.`);
  // Plain wires may be all that joins the modules that are left out.
  if (apart.length > 0 && /Number of cells: +0\b/.test(report)) return { ...flaws, cellAreaUm2: 0 };
  if (!(cellAreaUm2 > 0)) throw new InputError('The cell library gives its cells no area.');
  return { ...flaws, cellAreaUm2 };
}

/**
 * Maps what `elaborate` has left in the subfolder `stem`, for the shortest path. ABC does not see the registers, and
 * buffers their outputs only if it is told of a cell that stands for them.
 */
export async function mapForSpeed(folder: Folder, stem: string, drivingCell: string): Promise<void> {
  await folder.write({
    [`${stem}/speed.abc`]: FOR_SPEED.join('\n'),
    [`${stem}/speed.constr`]: `set_driving_cell ${drivingCell}\nset_load 0\n`,
  });
  await runCommands(folder, stem, [
    `read_rtlil ${stem}/${UNMAPPED_FILE}`,
    `abc -liberty ${LIBERTY_FILE} -constr ${stem}/speed.constr -script ${stem}/speed.abc`,
    // Each register gets the name of its output, so that a path can be told by its ends.
    ...netlistCommands(stem, ['rename -wire']),
  ]);
}

/** Leaves a netlist of the module `inverter`, and gives the name of its one cell. */
export async function mapInverter(folder: Folder, stem: string): Promise<string> {
  const files = { 'inverter.v': 'module inverter (input a, output y);\n  assign y = ~a;\nendmodule\n' };
  await runScript(folder, stem, files, [
    'synth -noabc -top inverter',
    `abc -liberty ${LIBERTY_FILE}`,
    ...netlistCommands(stem),
  ]);
  const cell = /^ +\\?(\S+) +_\d+_ \(/m.exec(await folder.read(`${stem}/${NETLIST_FILE}`))?.[1];
  if (cell === undefined) throw new InputError('The cell library has no inverter.');
  return cell;
}

/** OpenSTA reads no expression, and no concatenation on the left of an assignment. */
function netlistCommands(stem: string, naming: string[] = []): string[] {
  return [
    `read_liberty -lib ${LIBERTY_FILE}`,
    'splitnets -ports',
    'opt_clean -purge',
    ...naming,
    `write_verilog -noattr -noexpr -simple-lhs ${stem}/${NETLIST_FILE}`,
  ];
}

/** Without mapping, which is fast enough for a whole network: a loop may run through several routers. */
export async function findFlaws(folder: Folder, stem: string, files: Files, top: string): Promise<Flaws> {
  return flawsIn(
    await runScript(folder, stem, files, [
      `hierarchy -top ${top}`,
      'proc',
      'flatten',
      'opt_clean',
      ...flawCommands(stem),
    ]),
  );
}

function flawCommands(stem: string): string[] {
  return ['check', 'select -count t:$*latch* t:$_DLATCH*'].map((command) => `tee -a ${stem}/report.txt ${command}`);
}

function flawsIn(report: string): Flaws {
  const latches = /^(\d+) objects\./m.exec(report)?.[1];
  if (latches === undefined)
    throw new InputError(['This Yosys reports in a form that is not understood:', lastLines(report)]);
  return { latches: Number(latches), loops: report.match(/found logic loop/g)?.length ?? 0 };
}

async function runScript(folder: Folder, stem: string, files: Files, commands: string[]): Promise<string> {
  const sources = Object.entries(files).map(([name, text]): [string, string] => [`${stem}/${name}`, text]);
  await folder.write(Object.fromEntries(sources));
  await runCommands(folder, stem, [`read_verilog -defer ${sources.map(([path]) => path).join(' ')}`, ...commands]);
  return folder.read(`${stem}/report.txt`);
}

async function runCommands(folder: Folder, stem: string, commands: string[]): Promise<void> {
  await folder.write({ [`${stem}/script.ys`]: commands.join('\n') });
  const { succeeded, output } = await folder.run('yosys', ['-q', '-s', `${stem}/script.ys`]);
  if (!succeeded) throw new InputError([`Yosys failed. It calls the cell library ${LIBERTY_FILE}:`, lastLines(output)]);
}
