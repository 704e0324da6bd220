// The area and delay models beside Yosys and OpenSTA. Each error is of a part that the fit has not seen.

import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_SWITCH_DELAY } from '../../src/core/cost/default-switch-delay.ts';
import { DEFAULT_TECHNOLOGY } from '../../src/core/cost/default-technology.ts';
import { INTERFACE_WEIGHTS } from '../../src/core/cost/interface-cost.ts';
import { BITS_PER_ROW } from '../../src/core/cost/route-table-cost.ts';
import type { Design } from '../../src/core/model/design.ts';
import { synthesisFacts } from '../../src/core/present/rtl-wording.ts';
import { calibrate } from '../../src/core/rtl/calibrate.ts';
import { reportInterfaces } from './interfaces.ts';
import { measure, type Measurements } from './measure.ts';
import { reportRouteTables } from './route-tables.ts';
import { defaultScale, reportRouterAreas } from './router-areas.ts';
import { reportRouterDelays } from './router-delays.ts';
import { measureWholeRouters, reportWholeRouters } from './whole-routers.ts';

export async function benchSynthesis(modem: Design): Promise<void> {
  const measured = await measure(modem);
  printMeasurements(measured);
  reportWholeRouters(await measureWholeRouters(), DEFAULT_SWITCH_DELAY.terms, defaultScale(measured.samples.routers));
}

export function printMeasurements(measured: Measurements): void {
  const runs = { 'Sample routers': measured.samples, 'The modem and its baseline': measured.modem };
  for (const [title, run] of Object.entries(runs)) {
    console.log([`\n${title}`, ...synthesisFacts(run).map(([label, text]) => `${label.padEnd(18)}${text}`)].join('\n'));
  }
  const { technology } = calibrate([measured.samples], DEFAULT_TECHNOLOGY);
  // The weights keep their parts in proportion to the routers of the default technology.
  const storedBitUm2 = measured.samples.fit.scale * DEFAULT_TECHNOLOGY.registerBit.areaUm2;
  reportRouterAreas(measured, technology);
  const coefficients = {
    BITS_PER_ROW: [reportRouteTables(measured, storedBitUm2), BITS_PER_ROW],
    INTERFACE_WEIGHTS: [reportInterfaces(measured, storedBitUm2), INTERFACE_WEIGHTS],
    DEFAULT_SWITCH_DELAY: [reportRouterDelays(measured), DEFAULT_SWITCH_DELAY],
  };
  console.log('\nFitted to all samples');
  for (const [name, [fitted, shipped]] of Object.entries(coefficients)) {
    const standing = isDeepStrictEqual(fitted, shipped) ? 'as shipped' : 'NOT as shipped';
    console.log(`${name}, ${standing}: ${JSON.stringify(fitted)}`);
  }
}
