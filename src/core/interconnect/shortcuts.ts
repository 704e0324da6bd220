// A bypass layer and reconfigurable links: both lay shortcuts past routers, anew in each period.

import type { CostInput } from '../cost/hardware.ts';
import { INTERCONNECT_DEFAULTS, type InterconnectChoice, type InterconnectName } from '../model/interconnect.ts';
import { formatMesh, formatTile, tileCount, type Mesh } from '../model/mesh.ts';
import { classBitOf, type Link } from '../model/network.ts';
import { inMode } from '../model/requirements.ts';
import type { Fabric } from '../model/scenario.ts';
import { formatPercent } from '../model/units.ts';
import { WORK_LIMITS } from '../model/work-limits.ts';
import { routeTransfers } from '../protocol/paths.ts';
import { findDependencyCycle, findRoutingCycle, type Detour } from '../route/deadlock.ts';
import { minimalAdaptive } from '../route/mesh/methods/minimal-adaptive.ts';
import { withLandings } from '../route/mesh/plan-routes.ts';
import { findRelationCycle } from '../route/mesh/relation-deadlock.ts';
import { withBypassLinks, withSplitLinks, type ShortcutLinks } from '../topology/mesh/shortcut-links.ts';
import { bypassPlanner, longLinkPlanner, type Planner } from '../topology/mesh/shortcut-plans.ts';
import { topologyOf } from '../topology/registry.ts';
import { needsCredits, needsFixedRoutes, PLAIN, type Choice, type Interconnect } from './interconnect.ts';
import { shortcutEnergyPj, shortcutHardware } from './shortcut-cost.ts';

/** The monitor has a counter for each pair of routers. */
const MOST_WATCHED_TILES = WORK_LIMITS.tabledTiles.most;
const MOST_DRAWN = 24;

interface Kind {
  name: InterconnectName;
  label: string;
  isOwnLayer: boolean;
  links(links: Link[], mesh: Mesh, choice: InterconnectChoice): ShortcutLinks;
  planner(fabric: Fabric, added: ShortcutLinks, periodCycles: number): Planner;
  faults(choice: Choice): (string | false | undefined)[];
  findCycle: Interconnect['findCycle'];
}

function withShortcuts(kind: Kind): Interconnect {
  const addedTo = ({ network, floorplan, settings }: CostInput): ShortcutLinks =>
    kind.links(network.ports, floorplan.mesh, settings);
  return {
    ...PLAIN,
    findCycle: kind.findCycle,
    faults: (choice, mesh) => [
      needsFixedRoutes(choice),
      ...kind.faults(choice),
      needsCredits(choice),
      mesh &&
        tileCount(mesh) > MOST_WATCHED_TILES &&
        `watches at most ${MOST_WATCHED_TILES} tiles: ${formatMesh(mesh)} is too large`,
    ],
    /** Without a simulation, every flit is priced on the mesh. */
    price(draft, _demand, onLinks, usage) {
      const { perFlit, perHop } = shortcutEnergyPj(draft, addedTo(draft));
      const activity = onLinks.map((estimated) => {
        const { shortcuts, flitsPerCycle = [] } = usage?.get(estimated.mode) ?? {};
        if (!shortcuts) return estimated;
        // The last hop of a long link, and the router at its end, count with the link that it enters by.
        const atEndsPj = shortcuts.flitsPerCycle * (kind.isOwnLayer ? perFlit : -perHop);
        return { ...estimated, flitsPerCycle, addedPjPerCycle: shortcuts.flitHopsPerCycle * perHop + atEndsPj };
      });
      return { hardware: shortcutHardware(draft, addedTo(draft), kind.isOwnLayer), activity };
    },
    shortcutsOf(fabric) {
      const added = kind.links(fabric.links, fabric.mesh, fabric);
      return {
        ...added,
        isOwnLayer: kind.isOwnLayer,
        planner: (periodCycles) => kind.planner(fabric, added, periodCycles),
      };
    },
    shortcutEnergyPj: (input) => shortcutEnergyPj(input, addedTo(input)),
    report(_draft, { modes }, usage) {
      const shortcuts = modes.flatMap(({ mode }) => {
        const own = usage?.get(mode)?.shortcuts;
        return own ? { mode, ...own } : [];
      });
      return { result: { kind: kind.name, shortcuts } };
    },
    wires(_site, result, mode) {
      const use = result?.shortcuts
        ?.filter((one) => one.mode === (mode ?? one.mode))
        .sort((a, b) => b.flitHopsPerCycle - a.flitHopsPerCycle)
        .at(0);
      return (use?.shortcuts ?? []).slice(0, MOST_DRAWN).map(({ spots, share }, at) => ({
        spots,
        family: 'first',
        label: kind.label,
        tooltip: `${kind.label} from ${formatTile(spots[0])} to ${formatTile(spots[spots.length - 1])}\n${formatPercent(share)} of all flits${inMode(use?.mode ?? '')}`,
        track: [0, 1, -1][at % 3],
      }));
    },
  };
}

export const bypass = withShortcuts({
  name: 'bypass',
  label: 'Bypass path',
  isOwnLayer: true,
  links: withBypassLinks,
  planner: bypassPlanner,
  faults: ({ setupCycles = 0, periodCycles = INTERCONNECT_DEFAULTS.periodCycles }) => [
    setupCycles >= periodCycles && `would never be in use: its setup takes the whole period of ${periodCycles} cycles`,
  ],
  findCycle(draft, { transfers }) {
    const switches = new Map(topologyOf(draft).interfaces.map((core) => [core.name, core.switch]));
    const bypassOf: Detour = ({ serviceLevel }, { destination, messageClass }) =>
      256 * (switches.get(destination) ?? 0) + classBitOf(serviceLevel, messageClass);
    return findDependencyCycle(draft.network.ports, transfers, bypassOf);
  },
});

export const reconfigurable = withShortcuts({
  name: 'reconfigurable',
  label: 'Long link',
  isOwnLayer: false,
  links: withSplitLinks,
  planner: longLinkPlanner,
  faults: ({ routing, pinnedRoutes = [], laneChoices, clockDivider = 1 }) => [
    (routing !== 'xy' || pinnedRoutes.length > 0) &&
      'needs xy routes with no pins: they are what keeps it free of deadlock',
    laneChoices?.every((lanes) => lanes < 2) && 'splits each link by lanes, so it needs links of at least 2 (--lanes)',
    clockDivider > 1 && "splits only links on the network's clock, and --clock-divider leaves none",
  ],
  findCycle(draft, demand) {
    const { ports, routes } = draft.network;
    const { mesh } = draft.floorplan;
    routeTransfers(demand.transfers, { ports, routes: withLandings(routes, mesh) });
    // Long links are adaptive VCs that skip routers, and the fixed mesh is their escape channel.
    const links = ports.map((link) => ({ ...link, groups: link.groups.map((group) => ({ ...group, vcs: 2 })) }));
    return findRoutingCycle(draft, demand) ?? findRelationCycle(minimalAdaptive.relation(mesh), mesh, links);
  },
});
