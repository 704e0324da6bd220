import { onPlainMesh } from '../model/interconnect.ts';
import { transfersOf } from '../model/messages.ts';
import { planRoutes } from '../route/plan-routes.ts';
import type { Layout } from './uniform-network.ts';

/** The layout whose uniform networks are the baseline: itself, or where it has no mesh, a plain one on its floorplan. */
export function baselineLayout(layout: Layout): Layout {
  if (layout.network.routes.length > 0) return layout;
  const settings = onPlainMesh(layout.settings);
  const routes = planRoutes(transfersOf(layout.requirements, settings), layout.floorplan, settings);
  return { ...layout, settings, network: { routes } };
}
