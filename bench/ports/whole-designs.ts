// Whole designs through Yosys and OpenSTA, beside the model; and the vision SoC's RTL through the simulators.

import { findExample } from '../../src/core/import/examples.ts';
import type { Design } from '../../src/core/model/design.ts';
import { rtlFacts, rtlOutcome } from '../../src/core/present/rtl-wording.ts';
import { blueprintOf } from '../../src/core/rtl/design-netlist.ts';
import { sourcesOf } from '../../src/core/rtl/sources.ts';
import { portBenchModule } from '../../src/core/rtl/port-bench/bench-module.ts';
import { playUnderIcarus } from '../../src/core/rtl/testing/icarus.ts';
import { portedBlueprint, randomSoc } from '../../src/core/rtl/testing/random-soc.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { exampleRequirements } from '../examples.ts';
import { percent, printTable } from '../table.ts';
import { timedJob } from '../timed-job.ts';
import { mapDesign } from './map-design.ts';

/** No weight is fitted to it. */
const SEED = 202;

async function designOf(example: string): Promise<Design> {
  return (
    await timedJob('design', {
      requirements: exampleRequirements(example),
      settings: { ...findExample(example)?.settings, topology: 'auto' },
    })
  ).output.design;
}

export async function benchVisionRtl(): Promise<void> {
  const design = await designOf('vision');
  const blueprint = portedBlueprint(design);
  await playUnderIcarus(sourcesOf(blueprint.netlist, await toolbox.library(), portBenchModule(blueprint)), []);
  const { output, seconds } = await timedJob('verify-rtl', { design });
  console.log(`\nThe vision SoC compiles in Icarus. ${rtlOutcome(output)}, in ${seconds.toFixed(0)} s`);
  for (const line of [...rtlFacts(output).map((fact) => fact.join(': ')), ...output.problems]) console.log(line);
}

export async function benchWholeDesigns(): Promise<void> {
  const designs: [string, Design][] = [
    ['Vision', await designOf('vision')],
    ['A random SoC on three clocks', randomSoc(SEED, { hasDomains: true })],
  ];
  const rows = [];
  for (const [name, design] of designs) {
    const { whole, flaws, fo4Ns } = await mapDesign(blueprintOf(design));
    if (!whole.clock) throw new Error(`${name} was not timed.`);
    const { part, delayNs, allowedMHz, estimatedMHz } = whole.clock;
    rows.push({
      ...{
        Design: name,
        'Latches, loops': flaws,
        'Cells mm²': (whole.cellAreaUm2 / 1e6).toFixed(2),
        'Area error': percent(whole.areaError),
      },
      ...{
        Slowest: part,
        FO4: (delayNs / fo4Ns).toFixed(1),
        'Clock error': percent(estimatedMHz / allowedMHz - 1),
      },
    });
  }
  printTable('Whole designs, beside the model', rows);
}
