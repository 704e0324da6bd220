import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasSharedData, needsSharedData, sharedPath } from '../testing/shared-data.ts';
import { localContext } from './job.ts';
import { executeJob } from './registry.ts';

const run = (name, input, progress?) => executeJob(name, input, 1, localContext(progress));
const square = (side) => ({ rows: side, cols: side });

describe('a sweep', () => {
  it("finds BookSim's saturation rate, and reports each point as it comes", async () => {
    const heard = [];
    const result = await run(
      'sweep',
      { mesh: square(4), vcs: 1, bufferFlits: 8, maxCycles: 60_000 },
      ({ curvePoint }) => heard.push(curvePoint.rate),
    );
    // Measured on BookSim 2 (Jiang et al.).
    expect(Math.abs(result.saturationRate - 0.4475)).toBeLessThan(0.01);
    expect(result).toMatchObject({ zeroLoadLatencyCycles: 19, channelLoadBound: 1 });
    expect(result.points.map(({ rate }) => rate)).toEqual(heard.sort((a, b) => a - b));
    expect(result.points.at(-1)).toMatchObject({ saturated: true, meanLatencyCycles: null });
  });

  it.each([
    ['uniform', square(8), {}, 30, 4 / 8],
    ['transpose', square(8), {}, 30, 1 / 7],
    ['tornado', square(8), {}, 39, 1 / 3],
    ['bitcomp', { rows: 1, cols: 8 }, { lanes: 2, bufferFlits: 16 }, 16 + 2 + 5, 2 / 4],
    ['hotspot', square(2), { hotShare: 1 }, 13, 1 / 4],
  ])('gives the zero-load latency and channel-load bound of %s', async (pattern, mesh, more, latency, bound) => {
    const result = await run('sweep', { mesh, pattern, ...more, warmupCycles: 100, cycles: 200 });
    expect(result.zeroLoadLatencyCycles).toBe(latency);
    expect(result.channelLoadBound).toBeCloseTo(bound, 8);
  });
});

describe.skipIf(!hasSharedData)(needsSharedData("BookSim's curves"), () => {
  const curves = hasSharedData ? JSON.parse(readFileSync(sharedPath('booksim', 'curves.json'), 'utf8')) : [];

  it.each(curves)('$name is within 3% on its first five points, and saturates within 0.01', async (curve) => {
    const { k, pattern, vcs, bufferFlits, packetFlits, points, saturationRate, zeroLoadLatency } = curve;
    const latencyAt = async (rate, more = {}) =>
      (await run('simulate', { mesh: square(k), pattern, vcs, bufferFlits, packetFlits, rate, ...more }))
        .meanLatencyCycles;
    for (const { rate, latency } of points.slice(0, 5))
      expect(Math.abs((await latencyAt(rate)) / latency - 1)).toBeLessThan(0.03);
    const length = { cycles: (25_000 * packetFlits * 16) / k ** 2 };
    expect(await latencyAt(saturationRate - 0.01, length)).toBeLessThan(3 * zeroLoadLatency);
    expect((await latencyAt(saturationRate + 0.01, length)) ?? Infinity).toBeGreaterThan(3 * zeroLoadLatency);
  });
});
