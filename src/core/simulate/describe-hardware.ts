import type { FlitEnergy } from '../cost/flit-energy.ts';
import { tileAt } from '../model/mesh.ts';
import { capacityFlitsPerCycle } from '../model/network.ts';
import type { SimulationResult } from '../model/simulation-result.ts';
import { distributionOf } from './describe-latency.ts';
import { LatencyRecord } from './latency-record.ts';
import type { Measurement } from './measure.ts';
import type { Simulator } from './simulator.ts';

/** Needs a detailed simulator. */
export function describeHardware(
  { scenario, wiring, crossings }: Simulator,
  { ports: totals, cycles }: Measurement,
  energies: FlitEnergy[],
): Pick<SimulationResult, 'links' | 'routers'> {
  const { ports, mesh } = scenario.fabric;
  const describe = (indexes: number[], part: keyof FlitEnergy) => {
    const sum = (figure: (port: number) => number): number => indexes.reduce((total, port) => total + figure(port), 0);
    const flitsPerCycle = sum((port) => totals[port].flits) / cycles;
    const meanBufferedFlits = sum((port) => totals[port].flitCycles) / cycles;
    const bufferFlits = sum((port) => ports[port].groups.reduce((all, one) => all + one.vcs * one.bufferFlits, 0));
    const records = indexes.map((port) => crossings[port]);
    return {
      crossing: distributionOf(records.length === 1 ? records[0] : LatencyRecord.merge(records)),
      flitsPerCycle,
      utilisation: flitsPerCycle / sum((port) => capacityFlitsPerCycle(ports[port])),
      meanBufferedFlits,
      peakBufferedFlits: Math.max(...indexes.map((port) => totals[port].peakFlits)),
      bufferOccupancy: meanBufferedFlits / bufferFlits,
      energyPj: sum((port) => totals[port].flits * energies[port][part]),
    };
  };
  return {
    links: ports.map(({ from, to }, port) => ({ from, to, ...describe([port], 'linkPj') })),
    routers: wiring.routers.flatMap(({ inputs: all }, router) => {
      // Shortcuts have a report of their own.
      const inputs = all.filter((port) => port < ports.length);
      return inputs.length > 0 ? [{ tile: tileAt(mesh, router), ...describe(inputs, 'routerPj') }] : [];
    }),
  };
}
