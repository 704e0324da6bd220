// The weights of a port's area, fitted to the ports of random SoCs, and its delay beside OpenSTA's.

import { fit } from '../../src/core/cost/least-squares.ts';
import { PORT_WEIGHTS, portCounts, type PortWeights } from '../../src/core/cost/port-cost.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import type { SynthesizedPart } from '../../src/core/model/rtl-result.ts';
import { errorsOf } from '../../src/core/rtl/area-fit.ts';
import { synthesizeOtherParts } from '../../src/core/rtl/other-parts.ts';
import { portedCores } from '../../src/core/rtl/ports/ported-netlist.ts';
import { designSources } from '../../src/core/rtl/sources.ts';
import { portedBlueprint, randomSoc } from '../../src/core/rtl/testing/random-soc.ts';
import { Timer } from '../../src/core/rtl/timer.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { errorColumns, twoDigits } from '../synthesis/area-errors.ts';
import { percent, printTable } from '../table.ts';

const SEEDS = Array.from({ length: 12 }, (_, at) => 101 + at);
const NAMES = Object.keys(PORT_WEIGHTS) as (keyof PortWeights)[];

type Measured = SynthesizedPart & { seed: number; counts: PortWeights; fo4: number };

async function measure(seed: number): Promise<Measured[]> {
  const blueprint = portedBlueprint(randomSoc(seed));
  const { netlist } = blueprint;
  const sources = designSources(netlist, await toolbox.library());
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const parts = await Promise.all(synthesizeOtherParts(folder, timer, blueprint, sources));
    return portedCores(netlist).map((core, at) => ({
      ...{ ...parts[at].part, seed, counts: portCounts(core, { ...netlist.axi, laneBits: netlist.flitBits }) },
      fo4: (parts[at].part.delayNs ?? NaN) / (timer.setup?.inverter.fo4Ns ?? NaN),
    }));
  });
}

function weightsFor(ports: Measured[]): PortWeights {
  return fit(
    ports,
    ({ counts }) => counts,
    ({ cellAreaUm2 }) => cellAreaUm2,
  );
}

export async function benchPortFit(): Promise<void> {
  const ports: Measured[] = [];
  for (const seed of SEEDS) ports.push(...(await measure(seed)));
  const row = (Ports: string, own: Measured[]): Record<string, string | number> => {
    const priced = own.map((port) => {
      const weights = weightsFor(ports.filter(({ seed }) => seed !== port.seed));
      return { ...port, estimatedUm2: sumOver(NAMES, (name) => weights[name] * port.counts[name]) };
    });
    const delays = errorsOf(own.map(({ estimatedFo4 = 0, fo4 }) => ({ estimatedUm2: estimatedFo4, cellAreaUm2: fo4 })));
    const range = [Math.min, Math.max].map((end) => end(...own.map(({ fo4 }) => fo4)).toFixed(0)).join('–');
    return {
      Ports,
      Count: own.length,
      ...errorColumns(priced),
      FO4: range,
      'Mean in delay': percent(delays.meanError),
      'Worst in delay': percent(delays.worstError),
    };
  };
  const isManager = ({ counts }: Measured): boolean => counts.axiManager + counts.liteManager > 0;
  printTable('Ports, each by a fit to the other SoCs', [
    row('Of managers', ports.filter(isManager)),
    row(
      'Others',
      ports.filter((port) => !isManager(port)),
    ),
  ]);
  const weights = weightsFor(ports);
  console.log(
    `\nPORT_WEIGHTS: ${JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, twoDigits(weights[name] / weights.storedBit)])))}`,
  );
}
