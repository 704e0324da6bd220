// Cores' network interfaces of many sizes, for holding their area model to synthesis.

import { createRandom } from '../../src/core/math/random.ts';
import type { Link } from '../../src/core/model/network.ts';
import type { CorePlan } from '../../src/core/rtl/netlist.ts';
import { drawLink, pick, type LinkChoices } from '../../src/core/rtl/sample-links.ts';

const CHOICES: LinkChoices = { lanes: [1, 1, 2, 2, 3, 4], vcs: [1, 1, 2], groups: [1, 1, 2, 3], words: [5, 5, 8] };
const REQUEST_SLOTS = 8;

/** In turn, a core only sends, only receives, or does both. */
export function sampleInterfaces(count: number, seed: number, choices = CHOICES): CorePlan[] {
  const random = createRandom(seed);
  const draw = (): Link => drawLink(random, pick(random, choices.groups), choices);
  return Array.from({ length: count }, (_, at) => {
    const injection = at % 3 === 1 ? undefined : draw();
    const ejection = at % 3 === 0 ? undefined : draw();
    return {
      ...{ name: 'core', identifier: 'core', serviceCycles: 0, requestSlots: REQUEST_SLOTS, injection, ejection },
      txs: (injection?.groups ?? []).map(({ serviceLevel, carries }) => ({
        serviceLevel,
        kind: carries === 'request' ? 'requests' : 'replies',
      })),
      departures: [{ source: 0, destination: 1, output: 0 }],
      senders: [],
      switchId: [0, 0],
    };
  });
}
