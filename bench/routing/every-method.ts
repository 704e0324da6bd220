// Every routing method and selection function on one router: what the advice beside each rests on.

import { change } from '../../src/core/lab/papers/claims.ts';
import type { ExperimentInput } from '../../src/core/model/experiment.ts';
import { signedPercent } from '../../src/core/model/units.ts';
import { ROUTING_METHODS, SELECTION_FUNCTIONS } from '../../src/core/route/mesh/registry.ts';
import { printTable } from '../table.ts';
import { timedJob } from '../timed-job.ts';

const TRAFFIC: Record<string, ExperimentInput> = {
  Uniform: {},
  Transpose: { pattern: 'transpose' },
  Tornado: { pattern: 'tornado' },
  'Hot flows': { pattern: 'hot-flows', hotFlows: 2 },
  'Uniform on the rim': { endpoints: 'rim' },
};
const SETUP = { mesh: { rows: 6, cols: 6 }, seeds: 2, maxCycles: 6000 };

/** Against the first. */
async function printRanking(title: string, methods: string[]): Promise<void> {
  const rows = methods.map((Method): Record<string, string> => ({ Method }));
  for (const [name, traffic] of Object.entries(TRAFFIC)) {
    const { ranked } = (await timedJob('rank', { ...SETUP, ...traffic, methods })).output;
    const own = methods.map((method) => ranked.find((one) => [one.name, one.routing].includes(method)));
    const base = own[0]?.saturationRate ?? NaN;
    own.forEach((one, at) => {
      const figure = at === 0 ? base.toFixed(3) : signedPercent(change(one?.saturationRate ?? null, base));
      rows[at][name] = `${figure}${one?.fallback?.share === 1 ? '*' : ''}`;
    });
  }
  printTable(`${title}: saturation. A star marks one that fell back for all of the traffic`, rows);
}

export async function benchEveryMethod(): Promise<void> {
  await printRanking(
    'Routing methods',
    ROUTING_METHODS.map(({ name }) => name),
  );
  const selections = SELECTION_FUNCTIONS.map(({ name }) => name).filter((name) => name !== 'buffer-level');
  await printRanking(
    'Selection functions',
    ['buffer-level', ...selections].map((name) => `minimal-adaptive+${name}`),
  );
}
