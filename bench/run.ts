// `npm run bench` runs every part, and `npm run bench -- simulator cores` the named ones. `routing`,
// `alternatives`, `topology`, `memory` and `rtl` each name several.

import { cpus } from 'node:os';
import { ALTERNATIVE_PAPERS } from './alternatives.ts';
import { benchHistory, benchKills } from './archive.ts';
import { benchBounds } from './bounds.ts';
import { benchCores } from './cores.ts';
import { benchHuge, benchLarge, benchModem, benchRedesign } from './design-speed.ts';
import { benchSeeds } from './design-spread.ts';
import { benchFalseMet } from './false-met.ts';
import { benchFrames } from './frames.ts';
import { benchImport } from './import.ts';
import { benchLimits } from './limits.ts';
import { benchLoops } from './loops.ts';
import { benchBesideDramsim3 } from './memory/beside-dramsim3.ts';
import { benchMemoryEstimate } from './memory/estimate-error.ts';
import { benchEnumerable, benchModel } from './optimiser.ts';
import { benchStudies } from './papers/studies.ts';
import { benchPlacement } from './placement.ts';
import { benchEveryMethod } from './routing/every-method.ts';
import { benchNoxim } from './routing/noxim.ts';
import { benchRoutingSpeed } from './routing/speed.ts';
import { benchWormSim } from './routing/worm-sim.ts';
import { RTL_PARTS } from './rtl.ts';
import { benchScaling, benchSimulator } from './simulator.ts';
import { benchMemoryFalseMet } from './soc/false-met.ts';
import { benchVision } from './soc/vision.ts';
import { benchExhaustive } from './topology/exhaustive.ts';
import { benchRaceSpeed, benchSavings } from './topology/savings.ts';

const GROUPS = new Map<string, Record<string, () => void | Promise<void>>>([
  ['routing', { 'every-method': benchEveryMethod, noxim: benchNoxim, 'worm-sim': benchWormSim }],
  ['alternatives', ALTERNATIVE_PAPERS],
  ['topology', { savings: benchSavings, race: benchRaceSpeed, exhaustive: benchExhaustive }],
  ['memory', { dramsim3: benchBesideDramsim3, 'memory-estimate': benchMemoryEstimate }],
  ['rtl', RTL_PARTS],
]);
const PARTS = new Map<string, () => void | Promise<void>>([
  ['simulator', benchSimulator],
  ['loops', benchLoops],
  ['scaling', benchScaling],
  ['cores', benchCores],
  ['import', benchImport],
  ['limits', benchLimits],
  ['placement', benchPlacement],
  ['model', benchModel],
  ['enumerable', benchEnumerable],
  ['modem', benchModem],
  ['redesign', benchRedesign],
  ['seeds', benchSeeds],
  ['large', benchLarge],
  ['huge', benchHuge],
  ['false-met', benchFalseMet],
  ['bounds', benchBounds],
  ['vision', benchVision],
  ['memory-false-met', benchMemoryFalseMet],
  ['frames', benchFrames],
  ['history', benchHistory],
  ['kills', benchKills],
  ['studies', benchStudies],
  ['routing-speed', benchRoutingSpeed],
  ...[...GROUPS.values()].flatMap((group) => Object.entries(group)),
]);

const asked = process.argv.slice(2).flatMap((name) => Object.keys(GROUPS.get(name) ?? { [name]: 0 }));
const chosen = asked.length > 0 ? asked : [...PARTS.keys()];
const stranger = chosen.find((name) => !PARTS.has(name));
if (stranger !== undefined) {
  console.error(`There is no benchmark "${stranger}". On offer: ${[...PARTS.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) await PARTS.get(name)?.();
