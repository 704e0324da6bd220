import { DEFAULT_TECHNOLOGY } from '../../src/core/cost/default-technology.ts';
import type { SynthesizedRouter } from '../../src/core/model/rtl-result.ts';
import type { Technology } from '../../src/core/model/technology.ts';
import { areaFit } from '../../src/core/rtl/area-fit.ts';
import { areasLeftOutInTurn, routersOf } from '../../src/core/rtl/calibrate.ts';
import { estimatedUm2 } from '../../src/core/rtl/router-size.ts';
import { printTable } from '../table.ts';
import { errorColumns } from './area-errors.ts';
import type { Measurements } from './measure.ts';
import { byPorts, DSENT_PORTS, portsOf } from './port-ranges.ts';

/** From the samples within the range of the default technology's data. */
export function defaultScale(samples: SynthesizedRouter[]): number {
  return areaFit(samples.filter((one) => portsOf(one) <= DSENT_PORTS)).scale;
}

export function reportRouterAreas({ samples, modem }: Measurements, calibrated: Technology): void {
  const priced = (routers: SynthesizedRouter[], technology: Technology): SynthesizedRouter[] =>
    routers.map((one) => ({ ...one, estimatedUm2: estimatedUm2(one, technology) }));
  const print = (title: string, own: SynthesizedRouter[], modems: SynthesizedRouter[], scale: number): void => {
    const sets = [...byPorts(own, (one) => one), ["The modem's", modems] as const];
    printTable(
      title,
      sets.map(([Routers, set]) => ({ Routers, Count: set.length, ...errorColumns(set, scale) })),
    );
  };
  const printDefault = (how: string, shaped: (router: SynthesizedRouter) => SynthesizedRouter): void => {
    const [own, modems] = [samples.routers, routersOf(modem)].map((set) => priced(set.map(shaped), DEFAULT_TECHNOLOGY));
    const scale = defaultScale(own);
    print(`Area by the default${how}, scaled to the samples of up to ${DSENT_PORTS} ports`, own, modems, scale);
  };
  printDefault('', (router) => router);
  printDefault(' if every path were priced', (router) => ({ ...router, feeders: undefined }));
  print(
    'Area once calibrated on the other samples',
    areasLeftOutInTurn(samples.routers, DEFAULT_TECHNOLOGY),
    priced(routersOf(modem), calibrated),
    1,
  );
}
