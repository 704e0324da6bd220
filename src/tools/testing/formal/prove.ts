// Proofs of a Verilog module's assertions, for every input and for all time. Yosys turns the module into a circuit of
// gates and registers, and ABC's property-directed reachability finds an invariant or a run that breaks an assertion.

import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withLibrary } from '../../../core/rtl/sources.ts';
import type { Files } from '../../../core/rtl/toolbox.ts';
import { findProgram } from '../../programs.ts';
import { writeFiles } from '../../write-folder.ts';
import { toolbox } from '../rtl-tools.ts';

export const hasProver = ['yosys', 'yosys-abc'].every(findProgram);

/** A change to one file, which must hold `text` exactly once. */
export interface Fault {
  file: string;
  text: string;
  by: string;
}

export interface Claim {
  /**
   * A module in this folder, in a file of its name, with `assert` and `assume` statements. Its inputs are free, and so is
   * the first value of each register that has no initial one.
   */
  module: string;
  parameters?: Record<string, number>;
  /** Clocks are inputs like any other, and a register acts on their edges. Without this, all act at every step. */
  hasSeveralClocks?: boolean;
  fault?: Fault;
  mostSeconds?: number;
}

/** It throws if the prover runs out of time, so neither answer is ever a guess. */
export async function prove(claim: Claim): Promise<'proved' | 'refuted'> {
  const { module, fault, mostSeconds = 60 } = claim;
  const library = { ...(await toolbox.library()), ...(await propertyModules()) };
  const sound = withLibrary({ [`${module}.v`]: library[`${module}.v`] }, library);
  const files = fault ? withFault(sound, fault) : sound;
  const cwd = await mkdtemp(join(tmpdir(), 'meshwright-proof-'));
  const run = async (program: string, ...args: string[]): Promise<string> =>
    (await promisify(execFile)(program, args, { cwd })).stdout;
  try {
    writeFiles(cwd, { ...files, 'circuit.ys': circuitCommands(claim, Object.keys(files)).join('\n') });
    await run('yosys', '-q', '-s', 'circuit.ys');
    const report = await run('yosys-abc', '-c', `read_aiger circuit.aig; fold; strash; scorr; pdr -T ${mostSeconds}`);
    if (report.includes('Property proved')) return 'proved';
    if (report.includes('was asserted in frame')) return 'refuted';
    throw new Error(`${module} is neither proved nor refuted:\n${report}`);
  } finally {
    await rm(cwd, { recursive: true });
  }
}

async function propertyModules(): Promise<Files> {
  const names = (await readdir(import.meta.dirname)).filter((name) => name.endsWith('.v'));
  const read = async (name: string): Promise<[string, string]> => [
    name,
    await readFile(join(import.meta.dirname, name), 'utf8'),
  ];
  return Object.fromEntries(await Promise.all(names.map(read)));
}

function withFault(files: Files, { file, text, by }: Fault): Files {
  const parts = file in files ? files[file].split(text) : [];
  if (parts.length !== 2) throw new Error(`${file} does not hold "${text}" exactly once.`);
  return { ...files, [file]: parts.join(by) };
}

function circuitCommands({ module, parameters = {}, hasSeveralClocks }: Claim, names: string[]): string[] {
  const settings = Object.entries(parameters).map(([name, value]) => `-chparam ${name} ${value}`);
  return [
    `read_verilog -formal -defer ${names.join(' ')}`,
    `hierarchy -check -top ${module} ${settings.join(' ')}`,
    ...['proc', 'flatten', 'memory_collect', 'memory_map', 'opt_clean'],
    // A module without assertions would be proved whatever it does.
    'select -assert-min 1 t:$assert t:$check',
    hasSeveralClocks ? 'clk2fflogic' : 'async2sync',
    // What Verilog leaves undefined may be anything, in any cycle.
    ...['techmap', 'setundef -undriven -anyseq', 'dffunmap', 'aigmap', 'opt_clean', 'delete -output'],
    'write_aiger -zinit circuit.aig',
  ];
}
