import { tilesByCore, type Floorplan } from '../model/floorplan.ts';
import { InputError } from '../model/input-error.ts';
import type { Tile } from '../model/mesh.ts';
import { messagesOf, type Transfer } from '../model/messages.ts';
import type { Route } from '../model/network.ts';
import { pairKey } from '../model/requirements.ts';
import { routingMethod } from './registry.ts';
import { walk } from './routing-method.ts';

/** One route for each ordered pair of cores that exchange packets in any mode, requests included. */
export function planRoutes(transfers: Transfer[], floorplan: Floorplan, routing: string): Route[] {
  const method = routingMethod(routing);
  const tiles = tilesByCore(floorplan);
  const tileOf = (core: string): Tile => {
    const tile = tiles.get(core);
    if (!tile) throw new InputError(`Core ${core} has no tile.`);
    return tile;
  };
  const routes = new Map<string, Route>();
  for (const { source, destination } of transfers.flatMap(messagesOf)) {
    const key = pairKey(source, destination);
    if (routes.has(key)) continue;
    routes.set(key, { source, destination, tiles: walk(method, tileOf(source), tileOf(destination)) });
  }
  return [...routes.values()];
}
