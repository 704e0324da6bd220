// Gives the routers their routing method, where that is more than one fixed output for each heading.

import { deriveSeed } from '../../math/random.ts';
import { groupMasks, isSwitch, type Link, type RouteBranch } from '../../model/network.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { ATDOR_RESETS, ROUTING_DEFAULTS } from '../../model/routing-settings.ts';
import { clustersOf, CYCLES_PER_PAIR, LOAD_BITS } from '../../route/mesh/methods/atdor.ts';
import { routingMethod, selectionOf } from '../../route/mesh/registry.ts';
import { usingEscape, vcMaskOf, type Relation, type Situation, type VcSet } from '../../route/mesh/relation.ts';
import { tileIndex } from '../../topology/mesh/grid.ts';
import { sideBetween, SIDES } from '../../topology/mesh/sides.ts';
import type { BuiltFabric } from '../build-fabric.ts';
import { storeDoubles, storeWords, type Kernel, type Pointer } from '../kernel-exports.ts';
import type { LoadedFabric } from '../load-fabric.ts';
import { cumulativeShares } from '../weighted.ts';
import { loadHeadings } from './load-headings.ts';
import * as layout from '../kernel/layout.ts';

const CHOOSERS: Partial<Record<string, number>> = {
  random: layout.RANDOM,
  'buffer-level': layout.BUFFER_LEVEL,
  'free-vc': layout.FREE_VC,
  nop: layout.NOP,
  fon: layout.FON,
  bofar: layout.BOFAR,
  rca: layout.RCA,
  tracker: layout.TRACKER,
  dbar: layout.DBAR,
  gca: layout.GCA,
  lgca: layout.LGCA,
  aco: layout.ACO,
  'free-bandwidth': layout.FREE_BANDWIDTH,
  'first-free': layout.FIRST_FREE,
};
const ALARMS = { congestion: layout.CONGESTION, timer: layout.TIMER };
const WAYPOINTS = { between: layout.BETWEEN, anywhere: layout.ANYWHERE };

/** Returns a view of the table that says XY or YX for each pair, if the method has one. `learnt` is such a table. */
export function loadRouting(
  kernel: Kernel,
  built: BuiltFabric,
  loaded: LoadedFabric,
  seed: number,
  learnt?: Uint8Array,
): (() => Uint8Array) | undefined {
  const { fabric } = built;
  const method = routingMethod(fabric.routing);
  loadHeadings(kernel, built, loaded);
  if (method.kind === 'fixed' && !fabric.routingCycles) return undefined;
  const {
    mesh,
    congestionThreshold = ROUTING_DEFAULTS.congestionThreshold,
    timerCycles = ROUTING_DEFAULTS.timerCycles,
  } = fabric;
  const relation = usingEscape(method.relation(mesh), fabric.escapeVc);
  const [routers, table] = [storeWords(kernel, loaded.routers), storeWords(kernel, tableOf(relation))];
  kernel.setRelation(
    mesh.rows,
    mesh.cols,
    routers,
    table,
    relation.starts.length,
    relation.waypoint ? WAYPOINTS[relation.waypoint] : 0,
  );
  const selection = selectionOf(fabric);
  kernel.setChooser(
    CHOOSERS[selection?.name ?? method.chooser ?? ''] ?? layout.NO_CHOICE,
    (selection && fabric.selectionCycles) ?? 0,
    fabric.antPeriod ?? ROUTING_DEFAULTS.antPeriod,
    deriveSeed(seed, 'routing'),
  );
  kernel.setChoosing(
    fabric.routingCycles ?? 0,
    selection !== undefined && fabric.reselection === 'never',
    (fabric.unseenLinks ?? selection?.unseenLinks) === 'busy',
    fabric.instantMap === true,
  );
  const waits = SERVICE_LEVELS.map((_, level) => timerCycles.at(level) ?? timerCycles[0]);
  kernel.setAlarm(method.alarm ? ALARMS[method.alarm] : 0, congestionThreshold, storeWords(kernel, waits));
  loadLinks(kernel, built, loaded, relation);
  if (built.vcMasks) loadWays(kernel, built, loaded, built.vcMasks);
  return method.startsBy && loadToggles(kernel, built, learnt);
}

/** In the order that `kernel/layout.ts` gives. */
export function tableOf({ moves, vcSets }: Relation): number[] {
  const situations = vcSets.flatMap((_, state) =>
    [...SIDES, undefined].flatMap((travel) =>
      [-1, 0, 1].flatMap((down) =>
        [-2, -1, 0, 1, 2].flatMap((right) =>
          [0, 1, 2, 3].map((flags): Situation => ({
            state,
            travel,
            down,
            right,
            isOddColumn: flags > 1,
            isAlarmed: flags % 2 === 1,
          })),
        ),
      ),
    ),
  );
  return situations.map((situation) =>
    (situation.down === 0 && situation.right === 0 ? [] : moves(situation)).reduce(
      (entry, { side, state }) =>
        vcSets[state] === 'escape'
          ? entry | layout.HAS_ESCAPE | (side << layout.ESCAPE_SIDE_SHIFT) | (state << layout.ESCAPE_STATE_SHIFT)
          : entry | (1 << side) | (state << layout.STATE_SHIFT),
      0,
    ),
  );
}

function masksOf(link: Link, set: VcSet): number[] {
  return groupMasks(link, (vcs) => vcMaskOf(set, vcs));
}

function loadLinks(
  kernel: Kernel,
  { fabric, pooledBuffers }: BuiltFabric,
  loaded: LoadedFabric,
  { vcSets }: Relation,
): void {
  const union = (masks: number[]): number => masks.reduce((all, mask) => all | mask, 0);
  const waitsForEmpty = fabric.vcReuse === 'when-empty' && selectionOf(fabric) !== undefined;
  const pools = new Map<string, Pointer>();
  fabric.links.forEach((port, index) => {
    const { from, to, groups, lanes } = port;
    if (!isSwitch(from) || !isSwitch(to)) return;
    const stateVcs = storeWords(
      kernel,
      Array.from({ length: layout.STATES }, (_, state) => union(masksOf(port, vcSets.at(state) ?? 'all'))),
    );
    const adaptive = masksOf(port, 'adaptive').map((mask, group) =>
      groups[group].vcs > 1 && vcSets.includes('adaptive') ? mask : 0,
    );
    const link = kernel.addLink(
      loaded.routers[tileIndex(fabric.mesh, from)],
      sideBetween(from, to),
      loaded.links[index],
      stateVcs,
      waitsForEmpty ? layout.ALL_VCS : union(adaptive),
    );
    pooledBuffers?.[index].forEach((buffers, group) => {
      if (adaptive[group] === 0) return;
      // Only buffers of one size can stand in for each other.
      const key = String([to, lanes, groups[group].bufferFlits]);
      const pool = pools.get(key) ?? storeWords(kernel, [0]);
      pools.set(key, pool);
      new Int32Array(kernel.memory.buffer, pool >>> 0, 1)[0] += buffers;
      kernel.addAllotment(link, adaptive[group], pool);
    });
  });
}

function loadWays(
  kernel: Kernel,
  { fabric, plan, wiring }: BuiltFabric,
  loaded: LoadedFabric,
  vcMasks: Map<RouteBranch, number[]>,
): void {
  const cores = new Map(fabric.cores.map(({ name }, index) => [name, index]));
  for (const { source, destination, ways } of plan) {
    const [from, to] = [cores.get(source) ?? 0, cores.get(destination) ?? 0];
    const runs = ways.map((way) => {
      const hops = way.tiles.slice(1).flatMap((next, hop) => {
        const { outputs } = wiring.routers[tileIndex(fabric.mesh, way.tiles[hop])];
        const link = outputs.find(
          (one) => isSwitch(fabric.links[one].to) && String(fabric.links[one].to) === String(next),
        );
        return [loaded.links[link ?? -1], vcMasks.get(way)?.[hop] ?? 0];
      });
      return storeWords(kernel, [...hops, loaded.links[wiring.cores[to].ejection], -1]);
    });
    const shares = storeDoubles(kernel, cumulativeShares(ways.map(({ share }) => share)));
    kernel.setWays(
      loaded.cores[from],
      loaded.cores[to],
      cores.size,
      kernel.addChoice(runs.length, storeWords(kernel, runs), shares, 0),
    );
  }
}

function loadToggles(kernel: Kernel, { fabric, plan }: BuiltFabric, learnt?: Uint8Array): () => Uint8Array {
  const { mesh, atdorAlpha = ROUTING_DEFAULTS.atdorAlpha, atdorReset = ROUTING_DEFAULTS.atdorReset } = fabric;
  const isCentral = routingMethod(fabric.routing).startsBy === 'central-unit';
  const { side, rows, cols } = isCentral ? clustersOf(mesh, fabric) : { ...mesh, side: 1 };
  const pointer = kernel.reserve((rows * cols) ** 2);
  const view = (): Uint8Array => new Uint8Array(kernel.memory.buffer, pointer >>> 0, (rows * cols) ** 2);
  kernel.setToggles(pointer, side);
  if (learnt) view().set(learnt);
  for (const [{ tiles }] of plan.map(({ ways }) => ways)) {
    const [from, to] = [tiles[0], tiles[tiles.length - 1]];
    const isYx = from[1] !== to[1] && tiles[1][1] === from[1];
    view()[tileIndex(mesh, from) * rows * cols + tileIndex(mesh, to)] = Number(isYx);
  }
  if (isCentral && !(learnt && atdorReset === 'manual')) {
    const resetCycles = fabric.atdorResetCycles ?? ROUTING_DEFAULTS.atdorResetCycles;
    kernel.startCentralUnit(atdorAlpha, LOAD_BITS, CYCLES_PER_PAIR, ATDOR_RESETS.indexOf(atdorReset), resetCycles);
  }
  return view;
}
