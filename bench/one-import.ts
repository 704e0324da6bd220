// Imports one file in a process of its own, so that its peak memory is its own too.

import { readFileSync } from 'node:fs';
import { importRequirements } from '../src/core/import/import-requirements.ts';
import { isInputError } from '../src/core/model/input-error.ts';

const started = performance.now();
let outcome: string;
try {
  outcome = `${importRequirements([{ name: 'file', bytes: readFileSync(process.argv[2]) }]).requirements.flows.length} flows`;
} catch (error) {
  if (!isInputError(error)) throw error;
  outcome = error.problems[0].replace(/^.*?: /, '').slice(0, 52);
}
// A child's `maxRSS` starts at its parent's, so Linux's own record is better where there is one.
const status = process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) : null;
const peakMiB = Number(status?.[1] ?? process.resourceUsage().maxRSS) / 1024;
console.log(
  JSON.stringify({
    Seconds: ((performance.now() - started) / 1000).toFixed(2),
    'Peak MiB': Math.round(peakMiB),
    Outcome: outcome,
  }),
);
