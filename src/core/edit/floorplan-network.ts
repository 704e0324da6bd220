import type { Draft } from '../model/draft.ts';
import { transfersOf } from '../model/messages.ts';
import { isTile, type Port, type Route, type UniformSize } from '../model/network.ts';
import { planRoutes } from '../route/plan-routes.ts';
import { fixedPace, leastWords } from '../size/port-choices.ts';
import { lastingKey } from '../size/port-locks.ts';
import { UniformNetworks } from '../size/uniform-network.ts';

/** A floorplan as it is drawn. Of `ports` with one place the last counts, and a port that they lack has `newSize`. */
export interface Drawing extends Omit<Draft, 'network'> {
  ports: Port[];
  newSize: UniformSize;
  /** Those that `auto` has chosen. Each stays until one of its cores moves. */
  routes?: Route[];
}

/** The network that the floorplan's routes need, each port with the size that it had. */
export function draftOfDrawing({ ports: earlier, newSize, routes: chosen, ...brief }: Drawing): Draft {
  const { requirements, settings, floorplan } = brief;
  const routes = planRoutes(transfersOf(requirements, settings), floorplan, settings, chosen);
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const byKey = new Map(earlier.map((port) => [lastingKey(port), port]));
  const networks = new UniformNetworks({ ...brief, network: { routes } });
  const ports = networks.trimmed(newSize).ports.map((port) => {
    const before = byKey.get(lastingKey(port));
    if (!before) return port;
    const isLink = isTile(port.from) && isTile(port.to);
    const pace = fixedPace(port, cores, settings) ?? {
      lanes: before.lanes,
      clockDivider: isLink ? before.clockDivider : 1,
    };
    const paced = { ...port, ...pace };
    paced.groups = port.groups.map((group) => {
      const same =
        before.groups.find((old) => old.serviceLevel === group.serviceLevel && old.carries === group.carries) ??
        before.groups[0];
      const words = Math.max(Math.ceil(same.bufferFlits / before.lanes), leastWords(paced, settings));
      return { ...group, vcs: networks.leastVcs(port, same.vcs), bufferFlits: pace.lanes * words };
    });
    return paced;
  });
  return { ...brief, network: { routes, ports } };
}
