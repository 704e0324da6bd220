// The area and the clock of a whole design as the tools found them, beside the model's.

import { clockLimitOf } from '../cost/clock-limit.ts';
import { sumOver } from '../math/sums.ts';
import type { Design } from '../model/design.ts';
import { describeEnd } from '../model/network.ts';
import type { SynthesizedPart, SynthesizedRouter, WholeSynthesis } from '../model/rtl-result.ts';

/** `scale` turns an estimate into the library's area, and `fo4Ns` is the library's too. */
export function wholeOf(
  design: Design,
  routers: SynthesizedRouter[],
  parts: SynthesizedPart[],
  scale: number,
  fo4Ns?: number,
): WholeSynthesis {
  const all = [...routers, ...parts];
  const [estimatedUm2, cellAreaUm2] = (['estimatedUm2', 'cellAreaUm2'] as const).map((area) =>
    sumOver(all, (one) => one[area]),
  );
  const clocked = [
    ...routers.map((router) => ({ ...router, part: describeEnd(router.tile ?? [0, 0]) })),
    ...parts.flatMap(({ core, domain, ...port }) =>
      core === undefined || domain !== undefined ? [] : { ...port, part: `port of ${core}` },
    ),
  ].sort((a, b) => (b.delayNs ?? Infinity) - (a.delayNs ?? Infinity));
  const slowest = clocked.at(0);
  const { maxClockMHz } = clockLimitOf(design);
  return {
    ...{ estimatedUm2, cellAreaUm2, areaError: (scale * estimatedUm2) / cellAreaUm2 - 1 },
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
