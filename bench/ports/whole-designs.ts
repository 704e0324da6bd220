// Whole designs through Yosys and OpenSTA, beside the model; and the vision SoC's RTL through the simulators.

import { findExample } from '../../src/core/import/examples.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import type { Design } from '../../src/core/model/design.ts';
import type { SynthesizedRouter } from '../../src/core/model/rtl-result.ts';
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

async function designOf(example: string, topology: 'auto' | 'mesh' = 'auto'): Promise<Design> {
  return (
    await timedJob('design', {
      requirements: exampleRequirements(example),
      settings: { ...findExample(example)?.settings, topology },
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
    ['VOPD on a mesh', await designOf('vopd', 'mesh')],
    ['The modem, --topology auto', await designOf('modem')],
  ];
  const rows = [];
  for (const [name, design] of designs) {
    const { whole, routers, flaws, fo4Ns } = await mapDesign(blueprintOf(design));
    if (!whole.clock) throw new Error(`${name} was not timed.`);
    const { part, delayNs, allowedMHz, estimatedMHz } = whole.clock;
    const errorOf = (areaOf: (router: SynthesizedRouter) => number): string =>
      percent(
        ((whole.scale ?? NaN) * sumOver(routers, areaOf)) / sumOver(routers, ({ cellAreaUm2 }) => cellAreaUm2) - 1,
      );
    rows.push({
      ...{
        Design: name,
        'Latches, loops': flaws,
        'Cells mm²': (whole.cellAreaUm2 / 1e6).toFixed(2),
        'Area error': percent(whole.areaError),
        'Of the routers': errorOf(({ rtlUm2 = 0 }) => rtlUm2),
        'Of their price': errorOf(({ estimatedUm2 }) => estimatedUm2),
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
