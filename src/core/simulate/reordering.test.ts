import { expect, it } from 'vitest';
import { Simulator } from './simulator.ts';
import { fabricOf, traced } from './testing/scenarios.ts';

it.each(['o1turn', 'valiant', 'odd-even'])('counts the reorder buffer that the arrivals under %s need', (routing) => {
  const fabric = fabricOf({ mesh: { rows: 4, cols: 4 }, routing });
  const cycles = Array.from({ length: 300 }, (_, at) => 3 * at);
  const streams = [traced(0, 15, 2, cycles), traced(1, 11, 7, cycles), traced(4, 14, 5, cycles)];
  const [awaited, early] = [streams.map(() => 0), streams.map(() => new Set())];
  let [overtakers, mostFlits] = [0, 0];
  const simulator = new Simulator({ fabric, streams }, 1, {
    recordsOrder: true,
    onArrival({ stream, createdAt }) {
      if (createdAt !== awaited[stream]) overtakers++;
      for (early[stream].add(createdAt); early[stream].delete(awaited[stream]);) awaited[stream] += 3;
      mostFlits = Math.max(mostFlits, early[stream].size * streams[stream].flits.values[0]);
    },
  });
  simulator.setWindow(0, Infinity, 1000);
  simulator.runUntil(20_000);
  expect(overtakers).toBeGreaterThan(0);
  expect(simulator.reordering).toEqual({ share: overtakers / 900, bufferFlits: mostFlits });
});
