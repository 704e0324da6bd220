import { describe, expect, it } from 'vitest';
import { exampleRequirements } from '../../../../bench/examples.ts';
import { modemRequirements } from './modem-traffic.ts';
import { FIRST_GBPS, qnocAreaMm2, runQnoc } from './qnoc-network.ts';
import { requirementsOfGraph, TWO_FLOWS, VIDEO_GRAPHS } from './sizing-traffic.ts';

function mostByFlow({ flows }) {
  const most = {};
  for (const { source, destination, kind, latencyNs, bandwidthMBps } of flows) {
    const key = `${kind} ${source} ${destination} ${latencyNs}`;
    most[key] = Math.max(most[key] ?? 0, bandwidthMBps);
  }
  return most;
}

describe("a study's traffic", () => {
  it.each(Object.keys(VIDEO_GRAPHS))('is that of the example %s', (name) => {
    expect(mostByFlow(requirementsOfGraph(VIDEO_GRAPHS[name]))).toEqual(mostByFlow(exampleRequirements(name)));
  });

  it('is that of the example two-flows', () => {
    const { cores, flows } = exampleRequirements('two-flows');
    expect(TWO_FLOWS.cores).toEqual(expect.arrayContaining(cores));
    expect(TWO_FLOWS.flows.map((flow) => ({ ...flow, latencyNs: 400 }))).toEqual(flows);
  });

  it('is the most that the example modem has in any mode', () => {
    const [own, example] = [modemRequirements(), exampleRequirements('modem')];
    expect(mostByFlow(own)).toEqual(mostByFlow(example));
    expect(own.chains).toEqual(example.chains);
  });
});

// The expected values are those of Tables 4 and 5 of "Cost considerations in network on chip".
describe("QNoC's area model", () => {
  it('prices the first network as published', () => {
    expect(Math.abs(qnocAreaMm2(FIRST_GBPS, [4, 4, 4]) - 2.26)).toBeLessThan(0.01);
  });

  it.each([
    [[4, 7, 4], 0.98, 0.09],
    [[4, 4, 5], 0.9, -0.13],
    [[4, 4, 8], 0.85, -0.09],
    [[4, 5, 10], 0.7, -0.22],
  ])('gives the published change for depths %o at %d of the bandwidth', (depths, share, changeMm2) => {
    expect(qnocAreaMm2(share * FIRST_GBPS, depths) - qnocAreaMm2(FIRST_GBPS, [4, 4, 4])).toBeCloseTo(changeMm2, 2);
  });
});

describe("QNoC's network", () => {
  const lonePacketNs = (pipelineStages, bufferFlits) => {
    const level = { level: 'block-transfer', meanFlits: 1000, gapNs: 1e8, isPeriodic: true, percentile: 99 };
    const run = { gbps: FIRST_GBPS, pipelineStages, variesLengths: false, windowNs: 1e8 };
    return runQnoc({ ...run, levels: [{ ...level, bufferFlits }] }, 1)[0];
  };

  it('moves a flit a nanosecond on its outer links, if the buffer covers the credit loop', () => {
    expect(lonePacketNs(0, 4) / 1000).toBeCloseTo(1, 1);
    expect(lonePacketNs(4, 4) / 1000).toBeGreaterThan(1.1);
    expect(lonePacketNs(4, 5) / 1000).toBeCloseTo(1, 1);
  });
});
