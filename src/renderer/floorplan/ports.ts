import type { Appraisal } from '../../core/edit/floorplan-appraisal.ts';
import type { Drawing } from '../../core/edit/floorplan-network.ts';
import { formatTile, tileAt } from '../../core/model/mesh.ts';
import { isTile, portKey, type Endpoint, type PortEnds, type Route } from '../../core/model/network.ts';
import { pairKey } from '../../core/model/requirements.ts';
import type { SimulationResult } from '../../core/model/simulation-result.ts';

export function indexesByName(cores: { name: string }[]): Map<string, number> {
  return new Map(cores.map(({ name }, at) => [name, at]));
}

export function endsOf({ from, to }: Appraisal, { floorplan, requirements }: Drawing, port: number): PortEnds {
  const endOf = (code: number): Endpoint =>
    code < 0 ? requirements.cores[-1 - code].name : tileAt(floorplan.mesh, code);
  return { from: endOf(from[port]), to: endOf(to[port]) };
}

export function portName({ from, to }: PortEnds): string {
  return [from, to].map((end) => (isTile(end) ? formatTile(end) : end)).join(' → ');
}

/** By port, in the fullest of the runs. */
export function occupancyOf(
  runs: SimulationResult[],
  drawing: Drawing,
  appraisal: Appraisal,
): Float32Array | undefined {
  if (runs.length === 0) return undefined;
  const shares = new Map<string, number>();
  for (const link of runs.flatMap(({ links = [] }) => links)) {
    shares.set(portKey(link), Math.max(shares.get(portKey(link)) ?? 0, link.bufferOccupancy));
  }
  return Float32Array.from(appraisal.lanes, (_, port) => shares.get(portKey(endsOf(appraisal, drawing, port))) ?? NaN);
}

export function tilesByPair(routes: Route[]): Map<string, Route['tiles']> {
  return new Map(routes.map(({ source, destination, tiles }) => [pairKey(source, destination), tiles]));
}
