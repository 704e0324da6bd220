import type { Design } from '../../core/model/design.ts';
import { linkKey, linksAlong } from '../../core/model/network.ts';
import type { FloorplanScene, SceneLink } from '../../core/present/floorplan-scene.ts';
import { overlaps, type Point } from '../../core/present/shapes.ts';
import { alignedEnds, type Alignment } from '../../core/topology/mesh/alignment.ts';
import type { Selection } from '../state/selection.ts';

/** In the scene's units, beyond a port's edge. It takes in the arrowhead. */
const REACH = 10;

/** The core under a point of the scene, or else the nearest port within reach. */
export function pick(scene: FloorplanScene, point: Point): { selection: Selection; tooltip: string } | undefined {
  const core = scene.cores.find((box) => overlaps(box, { ...point, width: 0, height: 0 }));
  if (core) return { selection: { of: 'cores', names: [core.name] }, tooltip: core.tooltip };
  let nearest: SceneLink | undefined;
  let least = REACH;
  for (const port of [...scene.links, ...scene.corePorts]) {
    const distance = distanceTo(port, point);
    if (distance < least) [nearest, least] = [port, distance];
  }
  return nearest && { selection: { of: 'port', key: nearest.key }, tooltip: nearest.tooltip };
}

function distanceTo({ start, end, strokeWidth }: SceneLink, { x, y }: Point): number {
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const along = Math.min(1, Math.max(0, ((x - start.x) * dx + (y - start.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - start.x - along * dx, y - start.y - along * dy) - strokeWidth / 2;
}

/** What a selection stands for in one design. A flow or chain is its cores and the ports on its route there. */
export function partsOf(
  selection: Selection | undefined,
  { network, floorplan }: Design,
  alignment: Alignment,
): { cores: string[]; ports: string[] } {
  if (!selection) return { cores: [], ports: [] };
  if (selection.of === 'cores') return { cores: selection.names, ports: [] };
  if (selection.of === 'port') return { cores: [], ports: [selection.key] };
  const stops = selection.of === 'chain' ? selection.path : [selection.flow.source, selection.flow.destination];
  const routes = stops
    .slice(1)
    .flatMap(
      (to, at) => network.routes.find(({ source, destination }) => source === stops[at] && destination === to) ?? [],
    );
  return {
    cores: stops,
    ports: routes.flatMap(linksAlong).map((ends) => linkKey(alignedEnds(ends, floorplan.mesh, alignment))),
  };
}
