// The area and the clock of a whole design as the tools found them, beside the model's.

import { clockLimitOf } from '../cost/clock-limit.ts';
import { storedBitUm2Of } from '../cost/stored-bit.ts';
import { sumOver } from '../math/sums.ts';
import type { Design } from '../model/design.ts';
import { describeEnd } from '../model/network.ts';
import type { SynthesizedPart, SynthesizedRouter, WholeSynthesis } from '../model/rtl-result.ts';
import type { Blueprint } from './design-netlist.ts';
import { synthesizeOtherParts } from './other-parts.ts';
import { measureStoredBitUm2 } from './reference-buffer.ts';
import { synthesizeRouter } from './router-synthesis.ts';
import type { Timer } from './timer.ts';
import type { Files, Folder } from './toolbox.ts';
import type { Flaws } from './yosys.ts';

export interface SynthesizedDesign {
  routers: SynthesizedRouter[];
  parts: SynthesizedPart[];
  whole: WholeSynthesis;
  storedBitUm2: number;
  /** Of each router and each part. */
  flaws: Flaws[];
}

/** `sources` are the design's. `counted` is given the work on each router and each part, before any of it ends. */
export async function synthesizeWhole(
  folder: Folder,
  timer: Timer,
  blueprint: Blueprint,
  sources: Files,
  counted = <Done>(work: Promise<Done>): Promise<Done> => work,
): Promise<SynthesizedDesign> {
  const { design, netlist } = blueprint;
  const { technology } = design;
  const tasks = netlist.routers.map((plan, at) => ({ plan, datapath: netlist, technology, stem: `router${at}` }));
  const [storedBitUm2, own, others] = await Promise.all([
    measureStoredBitUm2(folder, sources),
    Promise.all(tasks.map((task) => counted(synthesizeRouter(folder, timer, task, sources)))),
    Promise.all(synthesizeOtherParts(folder, timer, blueprint, sources).map(counted)),
  ]);
  const [routers, parts] = [own.map(({ part }) => part), others.map(({ part }) => part)];
  // A technology may give a bit no area, and JSON has no infinity.
  const scale = storedBitUm2 / (storedBitUm2Of(technology) || 1);
  const whole = wholeOf(design, routers, parts, scale, timer.setup?.inverter.fo4Ns);
  return { routers, parts, whole, storedBitUm2, flaws: [...own, ...others].map(({ flaws }) => flaws) };
}

/** `scale` turns an estimate into the library's area, and `fo4Ns` is the library's too. */
function wholeOf(
  design: Design,
  routers: SynthesizedRouter[],
  parts: SynthesizedPart[],
  scale: number,
  fo4Ns?: number,
): WholeSynthesis {
  const estimatedUm2 = sumOver(routers, ({ rtlUm2 = 0 }) => rtlUm2) + sumOver(parts, (part) => part.estimatedUm2);
  const cellAreaUm2 = sumOver([...routers, ...parts], (part) => part.cellAreaUm2);
  const clocked = [
    ...routers.map((router) => ({ ...router, part: describeEnd(router.tile ?? [0, 0]) })),
    ...parts.flatMap(({ core, domain, ...port }) =>
      core === undefined || domain !== undefined ? [] : { ...port, part: `port of ${core}` },
    ),
  ].sort((a, b) => (b.delayNs ?? Infinity) - (a.delayNs ?? Infinity));
  const slowest = clocked.at(0);
  const { maxClockMHz } = clockLimitOf(design);
  return {
    ...{ estimatedUm2, cellAreaUm2, scale, areaError: (scale * estimatedUm2) / cellAreaUm2 - 1 },
    ...(Number.isFinite(maxClockMHz) && { maxClockMHz }),
    ...(slowest?.delayNs !== undefined &&
      slowest.path &&
      fo4Ns !== undefined && {
        clock: {
          ...{ part: slowest.part, ...slowest.path, delayNs: slowest.delayNs, allowedMHz: 1000 / slowest.delayNs },
          estimatedMHz: 1000 / (fo4Ns * Math.max(...clocked.map(({ estimatedFo4 = 0 }) => estimatedFo4))),
        },
      }),
  };
}
