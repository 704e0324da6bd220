// `npm run bench` runs every part, and `npm run bench -- simulator cores` the named ones.

import { cpus } from 'node:os';
import { benchCores } from './cores.ts';
import { benchFrames } from './frames.ts';
import { benchImport } from './import.ts';
import { benchEnumerable, benchLarge, benchModel, benchModem } from './optimiser.ts';
import { benchPapers } from './papers.ts';
import { benchPlacement } from './placement.ts';
import { benchScaling, benchSimulator } from './simulator.ts';

const PARTS = new Map<string, () => void | Promise<void>>([
  ['simulator', benchSimulator],
  ['scaling', benchScaling],
  ['cores', benchCores],
  ['import', benchImport],
  ['placement', benchPlacement],
  ['model', benchModel],
  ['enumerable', benchEnumerable],
  ['modem', benchModem],
  ['large', benchLarge],
  ['frames', benchFrames],
  ['papers', benchPapers],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
const stranger = chosen.find((name) => !PARTS.has(name));
if (stranger !== undefined) {
  console.error(`There is no benchmark "${stranger}". On offer: ${[...PARTS.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen) await PARTS.get(name)?.();
