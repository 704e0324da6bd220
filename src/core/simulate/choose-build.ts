import type { Scenario } from '../model/scenario.ts';
import { routingMethod } from '../route/mesh/registry.ts';
import { hasAdditions } from './additions/load-additions.ts';
import type { BuiltFabric } from './build-fabric.ts';
import { FULL_BUILD, NARROW_BUILD, SLOW_LINK_BUILD, WIDE_BUILD } from './kernel/layout.ts';

/** The fastest build of the kernel that can run the scenario. All that can give the same results. */
export function chooseBuild(scenario: Scenario, built: BuiltFabric, isDetailed: boolean): number {
  const { links, flowControl, routing, routingCycles } = built.fabric;
  const isRouted = routingMethod(routing).kind !== 'fixed' || Boolean(routingCycles);
  if (scenario.transactions) return FULL_BUILD;
  if (isDetailed || isRouted || flowControl !== 'credit' || hasAdditions(scenario, built)) return FULL_BUILD;
  if (links.some(({ pipelineStages, clockDivider, clocks }) => pipelineStages > 0 || clockDivider > 1 || clocks))
    return SLOW_LINK_BUILD;
  return links.some(({ lanes }) => lanes > 1) ? WIDE_BUILD : NARROW_BUILD;
}
