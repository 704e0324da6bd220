// Builds the ports' testbench, and runs each mode's traffic and a stress on it.

import { deriveSeed } from '../../math/random.ts';
import type { RtlCheck } from '../../model/rtl-result.ts';
import { busiestFirst } from '../../protocol/demand.ts';
import { sourcesOf } from '../sources.ts';
import type { Files, Folder } from '../toolbox.ts';
import { buildTestbench, lint, runTestbench } from '../verilator.ts';
import { identifiersFor } from '../verilog.ts';
import type { PortedBlueprint } from './agents.ts';
import { portBenchModule } from './bench-module.ts';
import { judgePorts } from './judge-ports.ts';
import { replayOf } from './replay.ts';
import { stressOf } from './stress.ts';

/** Each has other settings of the registers. */
const STRESS_RUNS = 2;
const BUILD_SHARE = 0.6;

export interface PortCheck {
  /** Of each mode. */
  cycles: number;
  /** Of the stress runs together. */
  transactions: number;
  seed: number;
  progress?: (stage: string, fraction: number) => void;
}

export const USUAL_PORT_CHECK = { cycles: 20_000, transactions: 4000 };

export async function checkPorts(
  folder: Folder,
  blueprint: PortedBlueprint,
  library: Files,
  { cycles, transactions, seed, progress }: PortCheck,
): Promise<Omit<RtlCheck, 'tool' | 'seed'>> {
  progress?.('Building the RTL', 0);
  await folder.write(sourcesOf(blueprint.netlist, library, portBenchModule(blueprint)));
  const [lintWarnings] = await Promise.all([lint(folder), buildTestbench(folder)]);
  const modes = busiestFirst(blueprint.demand);
  const names = identifiersFor(
    modes.map(({ mode }) => mode),
    'mode',
  );
  let finished = 0;
  const run = async (
    name: string,
    stem: string,
    traffic: string,
    more: string[] = [],
  ): ReturnType<typeof runTestbench> => {
    const played = await runTestbench(folder, name, stem, traffic, more);
    progress?.('Running the RTL', BUILD_SHARE + ((1 - BUILD_SHARE) * ++finished) / (modes.length + STRESS_RUNS));
    return played;
  };
  progress?.('Running the RTL', BUILD_SHARE);
  const replays = modes.map(async (traffic, at) => {
    const replay = replayOf(blueprint, traffic, cycles, seed);
    return { replay, ...(await run(names[at], `mode${at}`, replay.text, replay.plusArguments)) };
  });
  const stresses = Array.from({ length: STRESS_RUNS }, async (_, at) => {
    const count = Math.ceil(transactions / STRESS_RUNS);
    return {
      transactions: count,
      ...(await run('stress', `stress${at}`, stressOf(blueprint, count, deriveSeed(seed, at)))),
    };
  });
  const [played, stressed] = await Promise.all([Promise.all(replays), Promise.all(stresses)]);
  return judgePorts(blueprint, lintWarnings, played, stressed);
}
