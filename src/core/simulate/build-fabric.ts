// A scenario's fabric as it is really built: some methods deal a link's buffers out in their own way.

import { checkInterconnect, interconnectOf } from '../interconnect/registry.ts';
import type { RouteBranch } from '../model/network.ts';
import type { Fabric, PlannedPair, Scenario } from '../model/scenario.ts';
import { withDafnBuffers } from '../route/mesh/dafn.ts';
import { xy } from '../route/mesh/methods/dimension-order.ts';
import { checkRouting, routingMethod } from '../route/mesh/registry.ts';
import type { Shortcuts } from '../topology/mesh/shortcut-plans.ts';
import { planFor, withPooledBuffers } from './mesh-routing/routing-buffers.ts';
import { wire, type Wiring } from './wiring.ts';

export interface BuiltFabric {
  fabric: Fabric;
  wiring: Wiring;
  /** Empty unless the method plans its routes. */
  plan: PlannedPair[];
  /** By way and hop, where each has VCs of its own. */
  vcMasks?: Map<RouteBranch, number[]>;
  /** By link and group: the buffers that it gives to its router's pool. */
  pooledBuffers?: number[][];
  shortcuts?: Shortcuts;
}

export function buildFabric(scenario: Scenario): BuiltFabric {
  const { fabric } = scenario;
  checkRouting(fabric, fabric.mesh);
  checkInterconnect(fabric, fabric.mesh);
  const shortcuts = interconnectOf(fabric).shortcutsOf(fabric);
  if (shortcuts) {
    const built = { ...fabric, links: shortcuts.links };
    return { fabric: built, wiring: wire(built), plan: [], shortcuts };
  }
  const method = routingMethod(fabric.routing);
  const plan = method.plan ? (scenario.plan ?? planFor(scenario, method.plan)) : [];
  const { links = fabric.links, ...more } = method.poolsBuffers
    ? withPooledBuffers(fabric)
    : method.plan && !method.startsBy
      ? withDafnBuffers(fabric.links, plan)
      : {};
  // Without a YX route, no VC need be kept apart for one.
  const isXy =
    method.startsBy === 'table' && plan.length > 0 && plan.every(({ ways }) => ways[0].fallback === 'xy-is-better');
  const built = { ...fabric, links, ...(isXy && { routing: xy.name }) };
  return { fabric: built, wiring: wire(built), plan, ...more };
}
