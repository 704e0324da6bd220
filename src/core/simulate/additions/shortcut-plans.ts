// What a bypass layer and reconfigurable links decide at the end of each period.

import { bypassPaths } from '../../interconnect/bypass-paths.ts';
import { Forecaster } from '../../interconnect/forecast.ts';
import { buildTopology, heaviestFirst, type Volume } from '../../interconnect/long-links.ts';
import type { ShortcutPorts } from '../../interconnect/shortcut-ports.ts';
import type { Spot } from '../../model/interconnect-result.ts';
import { hopsBetween, tileAt, tileIndex, type Tile } from '../../model/mesh.ts';
import { sideBetween } from '../../route/relation.ts';
import type { Fabric } from '../scenario.ts';

/** Of the period, as in the bypass paper: 10⁵ cycles in 5 × 10⁶. */
const SETUP_SHARE = 0.02;

export interface PlannedShortcut {
  /** The ports whose place among its router's outputs it takes, and whose buffer it fills. */
  leaves: number;
  enters: number;
  slot: number;
  spots: Spot[];
}

export interface ShortcutPlan {
  shortcuts: PlannedShortcut[];
  /** The pairs of routers that they were laid for, as source × routers + destination. */
  served: Set<number>;
  /** By pair: the flits a cycle that it expects. */
  forecast?: Map<number, number>;
  /** How long the decision takes. */
  setupCycles: number;
}

/** `volumes` is by pair, in flits a cycle. */
export type Planner = (volumes: Map<number, number>) => ShortcutPlan;

function volumesOf(byPair: Map<number, number>, { mesh }: Fabric): Volume[] {
  const routers = mesh.rows * mesh.cols;
  return [...byPair].map(([pair, flitsPerCycle]) => ({
    from: tileAt(mesh, Math.floor(pair / routers)),
    to: tileAt(mesh, pair % routers),
    flitsPerCycle,
  }));
}

function pairOf({ mesh }: Fabric, from: Tile, to: Tile): number {
  return tileIndex(mesh, from) * mesh.rows * mesh.cols + tileIndex(mesh, to);
}

export function bypassPlanner(
  fabric: Fabric,
  { ports, twins, mostHops }: ShortcutPorts,
  periodCycles: number,
): Planner {
  const { mesh, setupCycles = Math.round(SETUP_SHARE * periodCycles) } = fabric;
  const first = ports.length - twins.length;
  const portAt = new Map(twins.map((_, at) => [tileIndex(mesh, ports[first + at].from as Tile), first + at]));
  const portOf = (tile: Tile): number => portAt.get(tileIndex(mesh, tile)) ?? first;
  const forecasters = new Map<number, Forecaster>();
  return (volumes) => {
    for (const pair of volumes.keys()) if (!forecasters.has(pair)) forecasters.set(pair, new Forecaster());
    const forecast = new Map(
      [...forecasters].map(([pair, own]) => [pair, own.next((volumes.get(pair) ?? 0) * periodCycles) / periodCycles]),
    );
    const dominant = volumesOf(forecast, fabric)
      .filter(({ from, to, flitsPerCycle }) => flitsPerCycle > 0 && hopsBetween(from, to) <= mostHops)
      .sort((a, b) => b.flitsPerCycle - a.flitsPerCycle);
    const paths = bypassPaths(dominant, mesh).map((spots) => ({ spots, from: spots[0], to: spots[spots.length - 1] }));
    return {
      shortcuts: paths.map(({ spots, from, to }) => ({ leaves: portOf(from), enters: portOf(to), slot: 0, spots })),
      served: new Set(paths.map(({ from, to }) => pairOf(fabric, from, to))),
      forecast,
      setupCycles,
    };
  };
}

export function longLinkPlanner(fabric: Fabric, { ports, twins, mostHops }: ShortcutPorts): Planner {
  const { mesh } = fabric;
  const lanes = new Int32Array(4 * mesh.rows * mesh.cols);
  const portOf = new Int32Array(lanes.length);
  for (let port = ports.length - twins.length; port < ports.length; port++) {
    const [from, to] = [ports[port].from as Tile, ports[port].to as Tile];
    const link = 4 * tileIndex(mesh, from) + sideBetween(from, to);
    lanes[link] = ports[port].lanes;
    portOf[link] = port;
  }
  return (volumes) => {
    const flows = heaviestFirst(volumesOf(volumes, fabric), mesh);
    const { links, served, setupCycles } = buildTopology(flows, mesh, lanes, mostHops);
    return {
      shortcuts: links.map(({ leaves, enters, spots }) => ({
        leaves: portOf[leaves],
        enters: portOf[enters],
        slot: leaves % 4,
        spots,
      })),
      served: new Set(served.map(({ from, to }) => pairOf(fabric, from, to))),
      setupCycles,
    };
  };
}
