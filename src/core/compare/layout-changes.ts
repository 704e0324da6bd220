import type { Design } from '../model/design.ts';
import { tilesByCore } from '../model/floorplan.ts';
import type { Tile } from '../model/mesh.ts';
import { capacityFlitsPerCycle, describeLink, isSameEnd, linkKey, type Link } from '../model/network.ts';
import { flitRateToMBps } from '../model/units.ts';
import { alignedEnds, alignedTile, type Alignment } from '../topology/mesh/alignment.ts';

/** Each list has one entry for each design: null where it lacks the core, or does not differ from the first. */
export interface CoreChange {
  core: string;
  /** In each design's own rows and columns. A core has moved only if it has once the designs are aligned. */
  tiles: (Tile | null)[];
  changes: ('moved' | 'added' | 'removed' | null)[];
}

export interface PortFigures extends Pick<Link, 'groups'> {
  widthBits: number;
  clockDivider: number;
  capacityMBps: number;
}

/** `wider` and `narrower` go by the bits in a network cycle. `rebuffered`: as many, with other VCs or depths. */
export type PortChangeKind = 'wider' | 'narrower' | 'rebuffered' | 'added' | 'removed';

/** Its ends are in the first design's rows and columns. */
export interface PortChange extends Pick<Link, 'from' | 'to'> {
  /** As `linkKey` gives it. */
  key: string;
  name: string;
  sizes: (PortFigures | null)[];
  changes: (PortChangeKind | null)[];
}

/** The cores that some design places otherwise than the first. */
export function coreChanges(designs: Design[], alignments: Alignment[]): CoreChange[] {
  const placements = designs.map(({ floorplan }) => tilesByCore(floorplan));
  return [...new Set(placements.flatMap((placement) => [...placement.keys()]))]
    .map((core) => {
      const tiles = placements.map((placement) => placement.get(core) ?? null);
      const aligned = tiles.map((tile, at) => tile && alignedTile(tile, designs[at].floorplan.mesh, alignments[at]));
      return { core, tiles, changes: changesFromFirst(aligned, (a, b) => (isSameEnd(a, b) ? null : 'moved')) };
    })
    .filter(({ changes }) => changes.some(Boolean));
}

/** The links and core ports that differ from the first design's. They go by their two ends. */
export function portChanges(designs: Design[], alignments: Alignment[]): PortChange[] {
  const networks = designs.map(({ network, floorplan }, at) => {
    const links = network.ports.map((link) => ({ ...link, ...alignedEnds(link, floorplan.mesh, alignments[at]) }));
    return new Map(links.map((link) => [linkKey(link), link]));
  });
  return [...new Map(networks.flatMap((links) => [...links]))]
    .map(([key, ends]) => {
      const sizes = networks.map((links, at) => figuresOf(links.get(key), designs[at]));
      const changes = changesFromFirst(sizes, resizing);
      return { key, name: describeLink(ends), from: ends.from, to: ends.to, sizes, changes };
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

function figuresOf(link: Link | undefined, { settings }: Design): PortFigures | null {
  if (!link) return null;
  const { lanes, clockDivider, groups } = link;
  const capacityMBps = flitRateToMBps(capacityFlitsPerCycle(link), settings);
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
