// Synthesis with Yosys.

import { InputError } from '../model/input-error.ts';
import { LIBERTY_FILE, type Files, type Folder } from './toolbox.ts';
import { lastLines } from './verilator.ts';

/** What has no place in synchronous logic. */
export interface Flaws {
  latches: number;
  loops: number;
}

/** The module `top` of these files, mapped to the library's cells. It works in the subfolder `stem`. */
export async function synthesize(
  folder: Folder,
  stem: string,
  files: Files,
  top: string,
): Promise<Flaws & { cellAreaUm2: number }> {
  const report = await runScript(folder, stem, files, [
    `synth -flatten -noabc -top ${top}`,
    ...flawCommands(stem),
    `dfflibmap -liberty ${LIBERTY_FILE}`,
    `abc -liberty ${LIBERTY_FILE}`,
    'opt_clean',
    `tee -a ${stem}/report.txt stat -liberty ${LIBERTY_FILE}`,
  ]);
  // A newer Yosys leaves a $scopeinfo, which is no logic, for each module that it flattens.
  const unknown = [...report.matchAll(/Area for cell type (?!\$scopeinfo )(\S+) is unknown/g)].map(([, cell]) => cell);
  const cellAreaUm2 = Number(/Chip area for module.*: *([\d.]+)/.exec(report)?.[1]);
  const flaws = flawsIn(report);
  // Yosys leaves latches unmapped. They are reported as what they are.
  if (unknown.length > 0 && flaws.latches === 0)
    throw new InputError(`The cell library has no cell with an area for: ${unknown.join(', ')}.`);
  if (!(cellAreaUm2 > 0)) throw new InputError('The cell library gives its cells no area.');
  return { ...flaws, cellAreaUm2 };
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
  const script = [`read_verilog -defer ${sources.map(([path]) => path).join(' ')}`, ...commands].join('\n');
  await folder.write({ ...Object.fromEntries(sources), [`${stem}/script.ys`]: script });
  const { succeeded, output } = await folder.run('yosys', ['-q', '-s', `${stem}/script.ys`]);
  if (!succeeded) throw new InputError([`Yosys failed. It calls the cell library ${LIBERTY_FILE}:`, lastLines(output)]);
  return folder.read(`${stem}/report.txt`);
}
