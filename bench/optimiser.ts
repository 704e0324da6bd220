import { createRandom } from '../src/core/math/random.ts';
import { PACKET_ORDERS, type Settings } from '../src/core/model/settings.ts';
import { flow, requirementsOf } from '../src/core/place/testing/sample-requirements.ts';
import { demandOf } from '../src/core/protocol/demand.ts';
import { leastVerifiedArea } from '../src/core/testing/enumerate-designs.ts';
import {
  errorsOf,
  fullnessOf,
  greatestLoadOf,
  MOST_UTILISATION,
  sampleDesign,
  utilisationOf,
} from './model-samples.ts';
import { percent, printTable, whole } from './table.ts';
import { timedJob } from './timed-job.ts';

export function benchModel(): void {
  PACKET_ORDERS.forEach(judgeModel);
}

function judgeModel(order: Settings['packetOrder']): void {
  const samples = Array.from({ length: 120 }, (_, seed) => sampleDesign(seed, order) ?? []).flat();
  const light = samples.filter(({ draft }) => utilisationOf(draft, demandOf(draft)) <= MOST_UTILISATION);
  const groups = {
    'Up to 70% of what each port can carry': light.filter(({ draft }) => fullnessOf(draft) <= MOST_UTILISATION),
    'Up to 70% of its lanes, uniform': light.filter(({ kind }) => kind === 'uniform'),
    'Up to 70% of its lanes, sized on the model': light.filter(({ kind }) => kind === 'sized'),
    'No estimated load above 70%': light.filter(({ draft }) => greatestLoadOf(draft) <= MOST_UTILISATION),
  };
  const rows = Object.entries(groups).map(([name, some]) => {
    const errors = some.flatMap((sample) => errorsOf(sample).map(Math.abs)).sort((a, b) => a - b);
    const at = (share: number): string => percent(errors[Math.floor(share * errors.length)]);
    return {
      Designs: name,
      Count: some.length,
      Flows: errors.length,
      'Median error': at(0.5),
      '95th percentile': at(0.95),
    };
  });
  printTable(`The delay model against simulation, with packet order ${order}`, rows);
}

export async function benchEnumerable(): Promise<void> {
  const rows = [];
  for (let seed = 1; seed <= 8; seed++) {
    const random = createRandom(seed);
    const limit = (): number | null => (random.below(4) === 0 ? null : 70 + random.below(130));
    const flows = ['a', 'b'].map((source) => flow(source, 'c', 100 + random.below(1100), { latencyNs: limit() }));
    const settings = { mesh: { rows: 1, cols: 3 }, laneChoices: [1, 2] };
    const { design, result } = (await timedJob('design', { requirements: requirementsOf(flows), settings })).output;
    const ownMm2 = result.areaMm2 + (result.interfaceAreaMm2 ?? 0);
    const leastMm2 = await leastVerifiedArea(design, ownMm2);
    rows.push({
      Case: seed,
      'Ours, µm²': whole(1e6 * ownMm2),
      'Best, µm²': whole(1e6 * leastMm2),
      Gap: percent(ownMm2 / leastMm2 - 1),
    });
  }
  printTable(
    'Two flows into one core, against every sizing of up to 2 lanes, 2 VCs and 8 words, with interfaces',
    rows,
  );
}
