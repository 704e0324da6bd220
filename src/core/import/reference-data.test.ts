import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Flow, Requirements } from '../model/requirements.ts';
import { hasSharedData, needsSharedData, sharedPath } from '../testing/shared-data.ts';
import { importRequirements } from './import-requirements.ts';

const file = (folder: string, name: string) => ({ name, bytes: readFileSync(sharedPath(folder, name)) });
const json = (folder: string, name: string) => JSON.parse(readFileSync(sharedPath(folder, name), 'utf8'));

function totalsOf({ cores, chains, flows, modes }: Requirements) {
  const cellOf = ({ source, destination, kind }: Flow) => `${source} ${destination} ${kind}`;
  const sum = (values: number[]) => ({ flows: values.length, totalMBps: values.reduce((a, b) => a + b, 0) });
  const envelope = new Map<string, number>();
  for (const flow of flows) envelope.set(cellOf(flow), Math.max(envelope.get(cellOf(flow)) ?? 0, flow.bandwidthMBps));
  const inMode = (mode: string) => flows.filter((flow) => flow.mode === mode).map((flow) => flow.bandwidthMBps);
  return {
    cores: cores.length,
    chains: chains.length,
    latencyLimits: new Set(flows.filter((flow) => flow.latencyNs !== null).map(cellOf)).size,
    modes: Object.fromEntries(modes.map((mode) => [mode, sum(inMode(mode))])),
    envelope: sum([...envelope.values()]),
  };
}

describe.skipIf(!hasSharedData)(needsSharedData('the reference data'), () => {
  it('gives the expected counts and totals for the modem workbook', () => {
    const { requirements, warnings } = importRequirements([file('modem-4g', 'modem-4g.xlsx')]);
    expect(totalsOf(requirements)).toEqual(json('modem-4g', 'expected.json'));
    expect(warnings).toEqual([]);
    expect(requirements.notes.join(' ')).toContain('illustrative');
  });

  it('gives the same requirements for the five CSV files, in any order', () => {
    const { requirements } = importRequirements([file('modem-4g', 'modem-4g.xlsx')]);
    const names = readdirSync(sharedPath('modem-4g')).filter((name) => name.endsWith('.csv'));
    for (const order of [names, names.toReversed()]) {
      expect(importRequirements(order.map((name) => file('modem-4g', name)))).toEqual({
        requirements: { ...requirements, notes: [] },
        warnings: [],
      });
    }
  });

  it('finds the cores and flows of every graph', () => {
    for (const { file: name, cores, flows } of json('graphs', 'index.json')) {
      const { requirements, warnings } = importRequirements([file('graphs', name)]);
      expect([name, requirements.cores.length, requirements.flows.length, warnings]).toEqual([name, cores, flows, []]);
    }
  });
});
