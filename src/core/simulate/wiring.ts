import { InputError } from '../model/input-error.ts';
import { formatTile } from '../model/mesh.ts';
import {
  describeLink,
  joinsSwitches,
  MAX_CLOCK_DIVIDER,
  MAX_PIPELINE_STAGES,
  MAX_SWITCH_PORTS,
  totalVcs,
} from '../model/network.ts';
import type { Fabric } from '../model/scenario.ts';
import { MAX_VCS_PER_PORT } from '../model/settings.ts';
import { formatNumber } from '../model/units.ts';
import { creditDelayCycles, flitDelayCycles, gatheringCycles, hasCredits, skidFlits } from '../protocol/timing.ts';
import { Graph } from '../topology/graph.ts';
import { MAX_DELAY_CYCLES } from './kernel/layout.ts';

/** A link with no port of its own, such as the way into a bypass, is arbitrated behind the links of this port. */
const ADDED_PORT = 1;

/** Which links meet where, all by index. A router's ports stand in the order in which its arbiters see them. */
export interface Wiring {
  graph: Graph;
  routers: { inputs: number[]; outputs: number[] }[];
  /** -1 where the core has no such link. */
  cores: { injection: number; ejection: number }[];
}

export function wire(fabric: Fabric): Wiring {
  const { topology, links } = fabric;
  const graph = new Graph(topology);
  const routers = topology.switches.map(() => ({ inputs: [] as number[], outputs: [] as number[] }));
  const cores = fabric.cores.map(() => ({ injection: -1, ejection: -1 }));
  const ranks = links.map((link, index) => {
    const [from, to] = [link.from, link.to].map((end) => graph.indexOf(end));
    if (from < 0 || to < 0)
      throw new InputError(`The ${topology.kind} lacks an end of the port ${describeLink(link)}.`);
    if (from < routers.length) routers[from].outputs.push(index);
    else cores[from - routers.length].injection = index;
    if (to < routers.length) routers[to].inputs.push(index);
    else cores[to - routers.length].ejection = index;
    if (joinsSwitches(link)) return graph.linkBetween(link)?.ports ?? [ADDED_PORT, ADDED_PORT];
    return [to, from].map((core) => topology.portNames.length + core);
  });
  routers.forEach(({ inputs, outputs }, router) => {
    if (Math.max(inputs.length, outputs.length) > MAX_SWITCH_PORTS) {
      throw new InputError(
        `Router ${formatTile(topology.switches[router].id)} has more than ${MAX_SWITCH_PORTS} ports.`,
      );
    }
    outputs.sort((a, b) => ranks[a][0] - ranks[b][0]);
    inputs.sort((a, b) => ranks[a][1] - ranks[b][1]);
  });
  checkLinks(fabric);
  return { graph, routers, cores };
}

function checkLinks(fabric: Fabric): void {
  for (const link of fabric.links) {
    if (totalVcs(link) > MAX_VCS_PER_PORT) {
      throw new InputError(
        `Port ${describeLink(link)} has ${totalVcs(link)} VCs over all its classes and service levels; ` +
          `the most is ${MAX_VCS_PER_PORT}.`,
      );
    }
    if (link.clockDivider > MAX_CLOCK_DIVIDER || link.pipelineStages > MAX_PIPELINE_STAGES) {
      throw new InputError(
        `Port ${describeLink(link)} is too slow or too long for the network's clock, with a divider of ` +
          `${formatNumber(link.clockDivider)} and ${link.pipelineStages} pipeline stages: a port may take at most ` +
          `${MAX_CLOCK_DIVIDER} network cycles for a word, and have at most ${MAX_PIPELINE_STAGES} pipeline stages.`,
      );
    }
    const delay = Math.max(flitDelayCycles(link, fabric) + gatheringCycles(link), creditDelayCycles(link));
    if (delay >= MAX_DELAY_CYCLES) {
      throw new InputError(
        `Port ${describeLink(link)} is too slow for the network's clock: a flit or a credit takes ${delay} cycles on ` +
          `it, and the most is ${MAX_DELAY_CYCLES - 1}.`,
      );
    }
    const least = hasCredits(link, fabric) ? 1 : skidFlits(link, fabric);
    if (link.groups.some(({ bufferFlits }) => bufferFlits < least)) {
      throw new InputError(
        `Port ${describeLink(link)} needs buffers of at least ${least} flits under VALID/WAIT flow control: ` +
          'that many can still arrive after WAIT is raised.',
      );
    }
  }
}
