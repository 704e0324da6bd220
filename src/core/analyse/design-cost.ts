import type { CostInput } from '../cost/hardware.ts';
import { type ModeActivity, networkCost } from '../cost/network-cost.ts';
import type { UsageByMode } from '../interconnect/interconnect.ts';
import { interconnectOf } from '../interconnect/registry.ts';
import type { Cost } from '../model/cost.ts';
import type { Draft } from '../model/draft.ts';
import type { Demand } from '../protocol/demand.ts';
import { extraHardwareOf } from '../route/mesh/registry.ts';

/** Of a whole design: its switches and links, and whatever its interconnect has beside them or in their place. */
export function designCost(draft: Draft & CostInput, demand: Demand, usage?: UsageByMode): Cost {
  const onLinks = demand.modes.map(({ mode, loads }): ModeActivity => ({ mode, flitsPerCycle: loads }));
  const { hardware, activity } = interconnectOf(draft.settings).price(draft, demand, onLinks, usage);
  return networkCost(draft, activity, hardware, (vcs) => extraHardwareOf(draft.settings, draft.floorplan.mesh, vcs));
}
