import { switchedDomainOf, type Domain } from '../model/domains.ts';
import { InputError } from '../model/input-error.ts';
import { traitsOf } from '../model/interconnect.ts';
import type { Tile } from '../model/mesh.ts';
import {
  describeLink,
  type Endpoint,
  isSwitch,
  type Link,
  linkKey,
  linksOpenTo,
  type Network,
} from '../model/network.ts';
import type { Requirements } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import type { Technology } from '../model/technology.ts';
import { laneBitsOf } from '../protocol/ports.ts';
import type { Placed } from '../topology/builder.ts';
import type { Graph } from '../topology/graph.ts';
import { graphOf } from '../topology/registry.ts';
import type { Supplies } from './domain-cells.ts';
import { tableRowsFor, type TableShape } from './route-table-cost.ts';
import type { PortShape, RouterShape } from './router-terms.ts';
import { wireCost, type WireCost } from './wire-cost.ts';

export interface CostInput extends Placed {
  requirements: Pick<Requirements, 'cores' | 'domains' | 'flows'>;
  network: Network;
  settings: Settings;
  technology: Technology;
  /** Every input of a router has a path to every output, as in a mesh that was not built for these routes. */
  hasEveryPath?: boolean;
}

export interface SizedPort extends PortShape {
  port: Link;
}

export interface HardwarePort extends SizedPort, Supplies {
  lengthMm: number;
  wire: WireCost;
  /** Where the port leaves a router, and where it enters one. Absent at a core. */
  sender: Attachment | undefined;
  receiver: Attachment | undefined;
}

/** One end of a port, at a router. */
export interface Attachment {
  own: HardwarePort;
  router: Router;
  /** The ports on the router's other side that some route joins to this one. */
  partners: HardwarePort[];
}

export interface Router extends RouterShape, TableShape {
  tile: Tile;
  inputs: HardwarePort[];
  outputs: HardwarePort[];
  attachments: Attachment[];
  /** Absent if it is always on. */
  domain?: Domain | undefined;
}

/** A network seen as routers and wires. */
export interface Hardware {
  /** In the order of the network's ports. */
  ports: HardwarePort[];
  routers: Router[];
}

export function hardwareOf(input: CostInput): Hardware {
  const graph = graphOf(input);
  const routersByTile = new Map<number, Router>();
  const attach = (own: HardwarePort, tile: Tile, side: 'inputs' | 'outputs'): Attachment => {
    const key = graph.indexOf(tile);
    const router: Router = routersByTile.get(key) ?? { tile, inputs: [], outputs: [], attachments: [] };
    routersByTile.set(key, router);
    const attachment = { own, router, partners: [] };
    router[side].push(own);
    router.attachments.push(attachment);
    return attachment;
  };
  const ports = input.network.ports.map((port) => {
    const own = detachedPort(port, graph.lengthMm(port), input);
    if (isSwitch(port.from)) own.sender = attach(own, port.from, 'outputs');
    if (isSwitch(port.to)) own.receiver = attach(own, port.to, 'inputs');
    return own;
  });
  const destinations = followRoutes(ports, input.network);
  const routers = [...routersByTile.values()];
  if (input.requirements.domains) connectSupplies({ ports, routers }, input, graph);
  for (const router of routers) {
    const { inputs, outputs } = router;
    if (!needsEveryPath(input)) {
      router.feeders = outputs.map(({ sender }) => sender?.partners.map((feeder) => inputs.indexOf(feeder)) ?? []);
    }
    router.tableRows = inputs.map((own) =>
      tableRowsFor([...(destinations.get(own)?.values() ?? [])].map(({ size }) => size)),
    );
  }
  return { ports, routers };
}

function connectSupplies({ ports, routers }: Hardware, { requirements }: CostInput, graph: Graph): void {
  const nodes = [...graph.topology.switches, ...requirements.cores];
  const domainAt = (end: Endpoint): Domain | undefined => switchedDomainOf(requirements, nodes[graph.indexOf(end)]);
  for (const router of routers) router.domain = domainAt(router.tile);
  for (const own of ports) [own.fromDomain, own.toDomain] = [domainAt(own.port.from), domainAt(own.port.to)];
}

/** Without routes any traffic may come, and a packet that leaves a shortcut goes on from wherever that ends. */
function needsEveryPath({ hasEveryPath = false, network, settings }: CostInput): boolean {
  return hasEveryPath || network.routes.length === 0 || traitsOf(settings).leavesRoute !== undefined;
}

/** Reads the port's lanes and VCs again. */
export function refreshShape(own: SizedPort, flitBits: number): void {
  const { lanes, groups } = own.port;
  own.widthBits = lanes * flitBits;
  own.vcs = 0;
  own.words = 0;
  for (const { vcs, bufferFlits } of groups) {
    own.vcs += vcs;
    own.words += vcs * Math.ceil(bufferFlits / lanes);
  }
}

function detachedPort(port: Link, lengthMm: number, input: CostInput): HardwarePort {
  const { settings, technology } = input;
  const { pipelineStages } = port;
  // A flit has one network cycle for each stretch of wire, whatever the port's own clock.
  const wire = wireCost({ lengthMm, pipelineStages, clockMHz: settings.clockMHz }, technology);
  const own = { port, lengthMm, wire, widthBits: 0, vcs: 0, words: 0, sender: undefined, receiver: undefined };
  refreshShape(own, laneBitsOf(input));
  return own;
}

/** By a router's input, then by its output: the cores to which fixed routes lead that way. */
type Destinations = Map<HardwarePort, Map<HardwarePort, Set<string>>>;

/** Joins the partners. Where routers have a say they compute the way, so such routes are in no table. */
function followRoutes(ports: HardwarePort[], { routes }: Network): Destinations {
  const destinations: Destinations = new Map();
  const enter = (own: HardwarePort, next: HardwarePort, destination: string): void => {
    const byOutput = destinations.get(own) ?? new Map<HardwarePort, Set<string>>();
    destinations.set(own, byOutput.set(next, (byOutput.get(next) ?? new Set<string>()).add(destination)));
  };
  const portsByKey = new Map(ports.map((own) => [linkKey(own.port), own]));
  const join = (previous: HardwarePort, next: HardwarePort): void => {
    if (!previous.receiver || previous.receiver.partners.includes(next)) return;
    previous.receiver.partners.push(next);
    next.sender?.partners.push(previous);
  };
  for (const route of routes) {
    const open = linksOpenTo(route).map((ends) => {
      const own = portsByKey.get(linkKey(ends));
      if (own) return own;
      throw new InputError(
        `the route from ${route.source} to ${route.destination} needs the port ${describeLink(ends)}, which the network lacks`,
      );
    });
    const taken = route.spread && new Set(open);
    open.forEach((own, at) => {
      const onward = taken
        ? own.receiver?.router.outputs.filter((next) => taken.has(next))
        : open.slice(at + 1, at + 2);
      for (const next of onward ?? []) {
        join(own, next);
        if (!taken) enter(own, next, route.destination);
      }
    });
  }
  return destinations;
}
