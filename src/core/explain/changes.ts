import { networkCost } from '../cost/network-cost.ts';
import type { Draft } from '../model/draft.ts';
import type { Changes, PortSize } from '../model/explanations.ts';
import { tilesByCore } from '../model/floorplan.ts';
import { hopsBetween } from '../model/mesh.ts';
import { portKey, type Port } from '../model/network.ts';

/** Cores go by name, and ports by their two ends, so a core that moves takes new ports. */
export function changesBetween(earlier: Draft, later: Draft): Changes {
  const [tilesBefore, tilesAfter] = [earlier, later].map(({ floorplan }) => tilesByCore(floorplan));
  const coresAdded = later.floorplan.placement.filter(({ core }) => !tilesBefore.has(core));
  const coresMoved = later.floorplan.placement.flatMap(({ core, tile }) => {
    const from = tilesBefore.get(core);
    return from && hopsBetween(from, tile) > 0 ? [{ core, from, to: tile }] : [];
  });
  const [portsBefore, portsAfter] = [earlier, later].map(
    ({ network }) => new Map(network.ports.map((port) => [portKey(port), port])),
  );
  const portsAdded = later.network.ports.filter((port) => !portsBefore.has(portKey(port)));
  const portsResized = later.network.ports.flatMap((port) => {
    const before = portsBefore.get(portKey(port));
    if (!before || JSON.stringify(sizeOf(before)) === JSON.stringify(sizeOf(port))) return [];
    return [{ from: port.from, to: port.to, before: sizeOf(before), after: sizeOf(port) }];
  });
  return {
    earlierMesh: earlier.floorplan.mesh,
    earlierAreaMm2: networkCost(earlier, []).areaMm2,
    coresKept: tilesAfter.size - coresAdded.length - coresMoved.length,
    coresMoved,
    coresAdded,
    coresRemoved: earlier.floorplan.placement.filter(({ core }) => !tilesAfter.has(core)),
    portsKept: portsAfter.size - portsAdded.length - portsResized.length,
    portsResized,
    portsAdded: portsAdded.map((port) => ({ from: port.from, to: port.to, after: sizeOf(port) })),
    portsRemoved: earlier.network.ports
      .filter((port) => !portsAfter.has(portKey(port)))
      .map((port) => ({ from: port.from, to: port.to, before: sizeOf(port) })),
  };
}

/** With its fields in one order, so that two sizes can be compared as text. */
function sizeOf({ lanes, clockDivider, groups }: Port): PortSize {
  return {
    lanes,
    clockDivider,
    groups: groups.map(({ serviceLevel, carries, vcs, bufferFlits }) => ({ serviceLevel, carries, vcs, bufferFlits })),
  };
}
