// `--routing auto --order any`: BAMR's splits and detours as a rival to fixed ones.

import type { JudgedDesign } from '../model/design-result.ts';
import type { RoutedDraft } from '../model/draft.ts';
import { INTERCONNECT_KINDS, traitsOf } from '../model/interconnect.ts';
import { tileCount } from '../model/mesh.ts';
import type { Route } from '../model/network.ts';
import { formatNumber } from '../model/units.ts';
import { hasPort } from '../protocol/ports.ts';
import { bamr } from '../route/mesh/methods/bamr.ts';
import { AUTO } from '../route/mesh/registry.ts';
import { MOST_TABLED_TILES } from '../route/mesh/routing-method.ts';
import { routedLayout } from './choose-layout.ts';

/** Undefined unless the user has given up order, BAMR can run here, and it splits a pair's traffic or takes a detour. */
export function splitLayout(layout: RoutedDraft): RoutedDraft | undefined {
  const { settings, requirements, floorplan, topology } = layout;
  const isAsked = settings.routing === AUTO.name && settings.packetOrder === 'any' && !settings.pinnedRoutes?.length;
  const canRun =
    !topology &&
    traitsOf(settings) === INTERCONNECT_KINDS.mesh &&
    settings.flowControl === 'credit' &&
    settings.vcs === undefined &&
    tileCount(floorplan.mesh) <= MOST_TABLED_TILES &&
    !requirements.cores.some((core) => hasPort(core, settings));
  if (!isAsked || !canRun) return undefined;
  const split = routedLayout({ ...layout, settings: { ...settings, routing: bamr.name } }, floorplan);
  // The layout's own routes are shortest ones.
  const isNew = ({ ways = [], tiles }: Route, pair: number): boolean =>
    ways.length > 1 || tiles.length > layout.network.routes[pair].tiles.length;
  return split.network.routes.some(isNew) ? split : undefined;
}

/** Reorder buffers count among the interfaces, and the tables in the network. */
function totalMm2({ result }: JudgedDesign): number {
  return result.areaMm2 + (result.interfaceAreaMm2 ?? 0);
}

export function splitIfSmaller(fixed: JudgedDesign, split: JudgedDesign): JudgedDesign {
  if (!split.result.verified || (fixed.result.verified && totalMm2(fixed) <= totalMm2(split))) return fixed;
  const reason = fixed.result.verified
    ? `with its tables and reorder buffers it takes ${formatNumber(totalMm2(split))} mm², against ${formatNumber(totalMm2(fixed))} on fixed routes`
    : 'no network on fixed routes was verified';
  const warning = `The routing bamr was chosen, since ${reason}. It has no RTL: design with --order kept for that.`;
  return { ...split, result: { ...split.result, warnings: [warning, ...split.result.warnings] } };
}
