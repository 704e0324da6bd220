// What a value means is as in BookSim's traffic.cpp, injection.cpp and trafficmanager.cpp, and in Noxim's Router.cpp.

import { expect, it } from 'vitest';
import { readConfiguration } from './read-configuration.ts';

const booksim = (keys) => readConfiguration('c', `topology = mesh; k = 4; routing_function = dor; ${keys}`);
const noxim = (keys) => readConfiguration('c', `mesh_dim_x: 4\nmesh_dim_y: 4\npacket_injection_rate: 0.1\n${keys}`);
const reasonFor = ({ notHonoured }, name) => notHonoured.find(({ key }) => key === name)?.reason;

it("takes the first class of each of BookSim's lists", () => {
  const { experiment, rate } = booksim(
    'traffic = {transpose,uniform}; packet_size = {2,16}; injection_rate = {0.1,0.3};',
  );
  expect([experiment.pattern, experiment.packetFlits, rate]).toEqual(['transpose', 2, 0.2]);
});

it('needs two pairs of braces for several hotspots, as BookSim does', () => {
  const [both, first] = ['{{3,5}}', '{3,5}'].map((nodes) => booksim(`traffic = hotspot(${nodes});`));
  expect([both.experiment.hotspots, reasonFor(both, 'traffic')]).toEqual([
    [
      [0, 3],
      [1, 1],
    ],
    undefined,
  ]);
  expect([first.experiment.hotspots, reasonFor(first, 'traffic')]).toEqual([
    [[0, 3]],
    expect.stringContaining('only the first'),
  ]);
  expect(reasonFor(booksim('traffic = hotspot({{3,5},{1,9}});'), 'traffic')).toContain('equal shares');
});

it.each([
  ['injection_process = on_off; burst_alpha = 0.025; burst_beta = 0.1;'],
  ['injection_process = on_off({0.025,0.1});'],
  ['injection_process = on_off; burst_alpha = -1; burst_beta = 0.1; burst_r1 = 0.5;'],
  ['injection_process = on_off; burst_alpha = 0.025; burst_beta = -1; burst_r1 = 0.5;'],
])('finds that a source is on a fifth of the time, for ten cycles, from %s', (keys) => {
  const { experiment } = booksim(`injection_rate = 0.1; ${keys}`);
  expect(experiment).toMatchObject({ source: 'on-off', duty: expect.closeTo(0.2, 9), onCycles: expect.closeTo(10, 9) });
});

it('asks for the routing function that BookSim has no default for', () => {
  expect(() => readConfiguration('c', 'topology = mesh;')).toThrow(/routing_function "none".*--routing/);
});

it("calls a FIFO congested from one flit above Noxim's share of it", () => {
  const shareOf = (share) =>
    noxim(`routing_algorithm: DYAD\nbuffer_depth: 4\ndyad_threshold: ${share}`).experiment.congestionThreshold;
  expect([0, 0.5, 0.6, 1].map(shareOf)).toEqual([1 / 4, 3 / 4, 3 / 4, 5 / 4]);
});

it("gives the mean rate of Noxim's sources where it is not the injection rate", () => {
  expect(reasonFor(noxim('probability_of_retransmission: 0.6'), 'probability_of_retransmission')).toContain(
    'average 0.2',
  );
});

it('lists a key that it does not honour as the file spells it', () => {
  expect(noxim('RadioChannels: none').notHonoured.at(-1)?.key).toBe('RadioChannels');
});
