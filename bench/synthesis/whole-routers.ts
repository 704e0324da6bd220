// Routers that no fit has seen: those of real designs, and switches of five like ports with every path.

import { DEFAULT_TECHNOLOGY } from '../../src/core/cost/default-technology.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import type { Link } from '../../src/core/model/network.ts';
import type { SettingsInput } from '../../src/core/model/settings.ts';
import type { DelayTerms } from '../../src/core/model/technology.ts';
import { withEstimate } from '../../src/core/rtl/delay-fit.ts';
import { blueprintOf } from '../../src/core/rtl/design-netlist.ts';
import { estimatedUm2 } from '../../src/core/rtl/router-size.ts';
import { linkOf } from '../../src/core/rtl/sample-links.ts';
import { planOf, SAMPLE_DATAPATH } from '../../src/core/rtl/sample-routers.ts';
import { exampleRequirements } from '../examples.ts';
import { percent, printTable, whole } from '../table.ts';
import { timedJob } from '../timed-job.ts';
import { errorColumns } from './area-errors.ts';
import { mapRouters, type MeasuredRouter } from './measure.ts';

const PORTS = 5;
const ONE_VC = { vcs: 1, words: 5 };

const SWITCHES: Record<string, Link> = {
  'Five ports, one VC': linkOf(1, [ONE_VC]),
  'Five ports, a request and a response VC': linkOf(1, [ONE_VC, ONE_VC]),
  'Five ports, two VCs of one class': linkOf(1, [{ ...ONE_VC, vcs: 2 }]),
  'Five ports, one VC, two lanes': linkOf(2, [ONE_VC]),
};

const DESIGNS: Record<string, [example: string, settings: SettingsInput]> = {
  'The modem on a mesh': ['modem', {}],
  'The modem, --topology auto': ['modem', { topology: 'auto' }],
  VOPD: ['vopd', {}],
};

export async function measureWholeRouters(): Promise<Map<string, MeasuredRouter[]>> {
  const sets = new Map<string, MeasuredRouter[]>();
  for (const [name, link] of Object.entries(SWITCHES)) {
    const links = new Array<Link>(PORTS).fill(link);
    sets.set(name, await mapRouters([planOf(links, links, () => PORTS)], SAMPLE_DATAPATH));
  }
  for (const [name, [example, settings]] of Object.entries(DESIGNS)) {
    const { output } = await timedJob('design', { requirements: exampleRequirements(example), settings });
    const { netlist } = blueprintOf(output.design);
    sets.set(name, await mapRouters(netlist.routers, netlist));
  }
  return sets;
}

/** `scale` takes the default technology's areas to the library's. */
export function reportWholeRouters(sets: Map<string, MeasuredRouter[]>, terms: DelayTerms, scale: number): void {
  const rows = [...sets].map(([Routers, own]) => {
    const measuredFo4 = Math.max(...own.map((one) => one.measuredFo4));
    const estimatedFo4 = Math.max(...own.map((one) => withEstimate(one, terms).estimatedFo4));
    const priced = own.map((one) => ({ ...one, estimatedUm2: estimatedUm2(one.router, DEFAULT_TECHNOLOGY) }));
    return {
      ...{ Routers, Count: own.length, FO4: measuredFo4.toFixed(1), Model: estimatedFo4.toFixed(1) },
      Error: percent(estimatedFo4 / measuredFo4 - 1),
      'Cells, µm²': whole(sumOver(own, (one) => one.cellAreaUm2)),
      'Error of the area': errorColumns(priced, scale).Total,
    };
  });
  printTable('The slowest router, and the area of all', rows);
}
