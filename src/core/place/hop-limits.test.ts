import { describe, expect, it } from 'vitest';
import type { Chain, Core, Flow } from '../model/requirements.ts';
import type { SettingsInput } from '../model/settings.ts';
import { hopBudgetsOf } from './hop-budgets.ts';
import { hopLimitsOf } from './hop-limits.ts';
import { flow, inputOf, requirementsOf } from './testing/sample-requirements.ts';

function limitsFor(flows: Flow[], settings: SettingsInput = {}, cores: Core[] = [], chains: Chain[] = []) {
  const requirements = requirementsOf(flows, cores, chains);
  return hopLimitsOf(hopBudgetsOf(inputOf(requirements, settings)), requirements.cores.length, 1);
}

// At 500 MHz a cycle is 2 ns. A packet takes 4 × hops + 6 cycles, and its tail follows: for 17 flits, 1 cycle later on
// 16 lanes and 16 cycles later on one.
describe('the hard hop limit', () => {
  it.each([
    { kind: 'stream', latencyNs: 2 * (4 * 5 + 7), hops: 5 },
    { kind: 'stream', latencyNs: 2 * (4 * 5 + 7) - 1, hops: 4 },
    { kind: 'read', latencyNs: 2 * (8 * 3 + 13), hops: 3 },
    { kind: 'read', latencyNs: 2 * (8 * 3 + 13) - 1, hops: 2 },
    { kind: 'write', latencyNs: 1, hops: 1 },
  ] as const)('of a $kind within $latencyNs ns is $hops', ({ kind, latencyNs, hops }) => {
    expect(limitsFor([flow('a', 'b', 1, { kind, latencyNs })])).toMatchObject([{ hardHops: hops }]);
  });

  it("counts a slave's service time for a read, and not for an acknowledged write", () => {
    const slave = { name: 's', serviceNs: 32, acknowledgesWrites: true };
    expect(limitsFor([flow('s', 'm', 1, { kind: 'read', latencyNs: 74 })], {}, [slave])[0].hardHops).toBe(1);
    expect(limitsFor([flow('m', 's', 1, { kind: 'write', latencyNs: 54 })], {}, [slave])[0].hardHops).toBe(5);
  });

  it("counts a core's own narrow interface", () => {
    const narrow = { name: 'b', interface: { widthBits: 32, clockMHz: 500 } };
    expect(limitsFor([flow('a', 'b', 1, { latencyNs: 2 * (4 * 3 + 22) })], {}, [narrow])[0].hardHops).toBe(3);
  });

  it('counts the pipeline stages of long links', () => {
    expect(limitsFor([flow('a', 'b', 1, { latencyNs: 54 })], { tileMm: 20 })[0].hardHops).toBe(4);
  });

  it('is the tightest of all flows between two cores', () => {
    const flows = [flow('a', 'b', 1, { latencyNs: 54 }), flow('b', 'a', 1, { latencyNs: 38, mode: 'other' })];
    expect(limitsFor(flows)).toMatchObject([{ hardHops: 3 }]);
  });
});

it('sets the soft limit by the narrowest lanes, with a third of a packet of waiting at each router', () => {
  const [{ softHops }] = limitsFor([flow('a', 'b', 1, { latencyNs: 100 })]);
  expect(4 * softHops + 22 + (17 / 3) * (softHops + 1)).toBeCloseTo(50);
});

describe('the scheme', () => {
  const flows = [flow('a', 'b', 1, { kind: 'read', latencyNs: 100 }), flow('b', 'c', 1, { latencyNs: 100 })];
  const chains = [{ path: ['a', 'b', 'c'], latencyNs: 2 * (13 + 7 + 8 * 4.5) }];
  const legCounts = (settings: SettingsInput) =>
    limitsFor(flows, settings, [], chains).map(({ spans }) => spans.length);

  it('decides which limits count', () => {
    expect(legCounts({ scheme: 'power' })).toEqual([]);
    expect(legCounts({ scheme: 'p2p' })).toEqual([1, 1, 2]);
    expect(legCounts({ scheme: 'e2e' })).toEqual([2]);
  });

  it("counts a write's hop as half a read's in a chain", () => {
    expect(limitsFor(flows, { scheme: 'e2e' }, [], chains)).toMatchObject([
      { hardHops: 4.5, spans: [{ hardShare: 1 }, { hardShare: 0.5 }] },
    ]);
  });
});
