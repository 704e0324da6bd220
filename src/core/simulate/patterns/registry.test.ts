import { describe, expect, it } from 'vitest';
import { experimentSchema } from '../../model/experiment.ts';
import { sendersOf } from './registry.ts';

const senders = (pattern, rows, cols, more = {}) =>
  sendersOf(pattern, { ...experimentSchema.parse({ mesh: { rows, cols }, ...more }), seed: 1 });
const images = (...given) => senders(...given).map(({ destinations }) => destinations.values[0]);

describe('traffic patterns', () => {
  it('permute the nodes as they are defined', () => {
    expect(images('transpose', 3, 3)).toEqual([0, 3, 6, 1, 4, 7, 2, 5, 8]);
    expect(images('antitranspose', 3, 3)).toEqual([8, 5, 2, 7, 4, 1, 6, 3, 0]);
    expect(images('bitcomp', 2, 4)).toEqual([7, 6, 5, 4, 3, 2, 1, 0]);
    expect(images('bitrev', 2, 4)).toEqual([0, 4, 2, 6, 1, 5, 3, 7]);
    expect(images('shuffle', 2, 4)).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
    expect(images('tornado', 1, 5)).toEqual([2, 3, 4, 0, 1]);
    expect(images('neighbour', 2, 3)).toEqual([4, 5, 3, 1, 2, 0]);
    expect(images('transpose', 2, 2, { coresPerRouter: 2 })).toEqual([0, 1, 4, 5, 2, 3, 6, 7]);
  });

  it('are refused with the reason where they are undefined', () => {
    expect(() => senders('bitrev', 10, 10)).toThrow(/10×10 mesh: .* 100 nodes are not a power of two/);
    expect(() => senders('transpose', 4, 8)).toThrow(/needs a square one/);
    expect(() => senders('hotspot', 4, 4, { hotspots: [[4, 0]] })).toThrow(/\[4, 0\] lies outside/);
    expect(() => senders('hot-flows', 1, 2, { hotFlows: 2 })).toThrow(/needs 2 others/);
    expect(() => senders('spiral', 4, 4)).toThrow(/On offer: uniform, transpose/);
  });

  it('send the hot share to the hotspots, on top of uniform traffic', () => {
    const [{ destinations }] = senders('hotspot', 2, 2, { hotspots: [[0, 1]], hotShare: 0.6 });
    expect(destinations.weights.map((weight) => weight.toFixed(3))).toEqual(['0.100', '0.700', '0.100', '0.100']);
  });

  it('give each node its own hot flows to other nodes, at the same total rate', () => {
    const own = senders('hot-flows', 3, 3, { hotFlows: 3 }).filter(({ source }) => source === 4);
    const favourites = own.slice(0, 3).map(({ destinations }) => destinations.values[0]);
    expect(new Set([4, ...favourites]).size).toBe(4);
    expect(own.map(({ share }) => share.toFixed(3))).toEqual(['0.267', '0.267', '0.267', '0.200']);
  });

  it('keep each region to itself, at its own rate', () => {
    const square = { rows: 2, cols: 2 };
    const regions = [
      { tile: [0, 0], mesh: square, pattern: 'uniform' },
      { tile: [0, 3], mesh: square, pattern: 'bitcomp', scale: 2 },
    ];
    const rows = senders('regions', 2, 5, { regions }).map(({ source, share, destinations }) => [
      source,
      share,
      destinations.values,
    ]);
    expect(rows).toEqual([
      ...[0, 1, 5, 6].map((node) => [node, 1, [0, 1, 5, 6]]),
      [3, 2, [9]],
      [4, 2, [8]],
      [8, 2, [4]],
      [9, 2, [3]],
    ]);
    expect(() => senders('regions', 2, 4, { regions })).toThrow(/reaches outside/);
    expect(() => senders('regions', 2, 5, { regions: [regions[0], { ...regions[0], tile: [0, 1] }] })).toThrow(
      /overlaps/,
    );
  });
});
