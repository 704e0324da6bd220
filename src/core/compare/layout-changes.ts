import type { Design } from '../model/design.ts';
import { tilesByCore } from '../model/floorplan.ts';
import { hopsBetween, type Tile } from '../model/mesh.ts';
import { capacityFlitsPerCycle, describePort, portKey, type Port } from '../model/network.ts';
import { flitRateToMBps } from '../model/units.ts';

/** Each list has one entry for each design: null where it lacks the core, or does not differ from the first. */
export interface CoreChange {
  core: string;
  tiles: (Tile | null)[];
  changes: ('moved' | 'added' | 'removed' | null)[];
}

export interface PortFigures extends Pick<Port, 'groups'> {
  widthBits: number;
  clockDivider: number;
  capacityMBps: number;
}

/** `wider` and `narrower` go by the bits in a network cycle. `rebuffered`: as many, with other VCs or depths. */
export type PortChangeKind = 'wider' | 'narrower' | 'rebuffered' | 'added' | 'removed';

export interface PortChange extends Pick<Port, 'from' | 'to'> {
  /** As `portKey` gives it. */
  key: string;
  name: string;
  sizes: (PortFigures | null)[];
  changes: (PortChangeKind | null)[];
}

/** The cores that some design places otherwise than the first. */
export function coreChanges(designs: Design[]): CoreChange[] {
  const placements = designs.map(({ floorplan }) => tilesByCore(floorplan));
  return [...new Set(placements.flatMap((placement) => [...placement.keys()]))]
    .map((core) => {
      const tiles = placements.map((placement) => placement.get(core) ?? null);
      return { core, tiles, changes: changesFromFirst(tiles, (a, b) => (hopsBetween(a, b) > 0 ? 'moved' : null)) };
    })
    .filter(({ changes }) => changes.some(Boolean));
}

/** The links and core ports that differ from the first design's. They go by their two ends. */
export function portChanges(designs: Design[]): PortChange[] {
  const networks = designs.map(({ network }) => new Map(network.ports.map((port) => [portKey(port), port])));
  return [...new Map(networks.flatMap((ports) => [...ports]))]
    .map(([key, ends]) => {
      const sizes = networks.map((ports, at) => figuresOf(ports.get(key), designs[at]));
      const changes = changesFromFirst(sizes, resizing);
      return { key, name: describePort(ends), from: ends.from, to: ends.to, sizes, changes };
    })
    .filter(({ changes }) => changes.some(Boolean));
}

function changesFromFirst<Item, Kind extends string>(
  items: (Item | null)[],
  changeOf: (first: Item, other: Item) => Kind | null,
): (Kind | 'added' | 'removed' | null)[] {
  const [first] = items;
  return items.map((item) => {
    if (first === null) return item === null ? null : 'added';
    return item === null ? 'removed' : changeOf(first, item);
  });
}

function figuresOf(port: Port | undefined, { settings }: Design): PortFigures | null {
  if (!port) return null;
  const { lanes, clockDivider, groups } = port;
  const capacityMBps = flitRateToMBps(capacityFlitsPerCycle(port), settings);
  return { widthBits: lanes * settings.flitBits, clockDivider, capacityMBps, groups };
}

function resizing(first: PortFigures, other: PortFigures): PortChangeKind | null {
  const growth =
    other.widthBits / other.clockDivider - first.widthBits / first.clockDivider || other.widthBits - first.widthBits;
  if (growth !== 0) return growth > 0 ? 'wider' : 'narrower';
  const buffers = ({ groups }: PortFigures): string =>
    groups.map(({ serviceLevel, carries, vcs, bufferFlits }) => [serviceLevel, carries, vcs, bufferFlits]).join();
  return buffers(first) === buffers(other) ? null : 'rebuffered';
}
