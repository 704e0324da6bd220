// The network and the area model of Bolotin, Cidon, Ginosar and Kolodny, "Cost considerations in network on chip".
//
// Each link of its 4×4 mesh has as many wires as its load needs. Lanes are too coarse for that, so here every link has
// one lane and a clock of its own, and a cycle of the simulator is a quarter of a flit's time on an outer link.

import { sumOver } from '../../math/sums.ts';
import { experimentSchema, runControlSchema } from '../../model/experiment.ts';
import { tileAt, tileCount } from '../../model/mesh.ts';
import { isSwitch, joinsSwitches, type Link } from '../../model/network.ts';
import type { ServiceLevel } from '../../model/requirements.ts';
import type { Fabric, Stream, Weighted } from '../../model/scenario.ts';
import { bothOrders } from '../../route/mesh/way-loads.ts';
import { runScenario } from '../../simulate/run-scenario.ts';
import { uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';

const MESH = { rows: 4, cols: 4 };
const MODULES = tileCount(MESH);
const FLIT_BITS = 16;
/** Stored with each flit, to say what kind it is. */
const TYPE_BITS = 2;
const FLIP_FLOP_MM2 = 36e-6;
const WIRE_PITCH_MM = 670e-6;
/** The paper's first network has 853 wires of 1 Gb/s between its routers, and they are 2.56 m long. */
export const FIRST_GBPS = 853;
const LINK_MM = 2560 / FIRST_GBPS;
const CYCLES_PER_OUTER_FLIT = 4;
/** As a multiple of the mean. Longer packets are rarer than one in a thousand. */
const LONGEST_PACKET = 8;

export interface QnocLevel {
  level: ServiceLevel;
  meanFlits: number;
  /** Between two packets of a module. */
  gapNs: number;
  isPeriodic: boolean;
  bufferFlits: number;
  percentile: 99 | 99.9;
}

export interface QnocRun {
  levels: QnocLevel[];
  /** Of all links between routers. */
  gbps: number;
  /** Each adds half a flit's time to the credit loop. */
  pipelineStages: number;
  /** The lengths of all but signalling packets are geometric, and not fixed. */
  variesLengths: boolean;
  windowNs: number;
}

/** How many pairs of modules use each link under XY. */
function pairsOn(links: Link[]): number[] {
  const tiles = Array.from({ length: MODULES }, (_, at) => tileAt(MESH, at));
  const steps = tiles
    .flatMap((from) => tiles.map((to) => bothOrders({ from, to, flitsPerCycle: 1 })[0]))
    .flatMap((way) => way.slice(1).map((to, hop) => String([way[hop], to])));
  return links.map((link) =>
    joinsSwitches(link) ? steps.filter((step) => step === String([link.from, link.to])).length : MODULES - 1,
  );
}

function evenFabric(levels: QnocLevel[]): Fabric {
  const experiment = experimentSchema.parse({ mesh: MESH, vcs: 1, routerCycles: 1 });
  return uniformFabric(
    experiment,
    levels.map(({ level }) => level),
  );
}

function lengthsOf({ level, meanFlits }: QnocLevel, varies: boolean): Weighted {
  if (!varies || level === 'signalling') return { values: [meanFlits] };
  const values = Array.from({ length: LONGEST_PACKET * meanFlits }, (_, at) => at + 1);
  return { values, weights: values.map((flits) => Math.exp(flits * Math.log(1 - 1 / meanFlits))) };
}

/** For each level: the delay within which its percentile of all packets arrive. Infinity if it is saturated. */
export function runQnoc({ levels, gbps, pipelineStages, variesLengths, windowNs }: QnocRun, seed: number): number[] {
  const even = evenFabric(levels);
  const pairs = pairsOn(even.links);
  const betweenRouters = pairs.filter((_, at) => joinsSwitches(even.links[at]));
  const outer = Math.min(...betweenRouters);
  const outerGbps = (gbps * outer) / sumOver(betweenRouters, (count) => count);
  const cycleNs = FLIT_BITS / outerGbps / CYCLES_PER_OUTER_FLIT;
  const links = even.links.map((link, at) => ({
    ...link,
    pipelineStages,
    clockDivider: (CYCLES_PER_OUTER_FLIT * outer) / pairs[at],
    groups: link.groups.map((group, level) => ({ ...group, bufferFlits: levels[level].bufferFlits })),
  }));
  const modules = Array.from({ length: MODULES }, (_, at) => at);
  const streams = levels.flatMap((own) =>
    modules.map((source): Stream => ({
      source,
      destinations: { values: modules.filter((other) => other !== source) },
      flits: lengthsOf(own, variesLengths),
      serviceLevel: own.level,
      arrivals: { process: own.isPeriodic ? 'periodic' : 'poisson', packetsPerCycle: cycleNs / own.gapNs },
    })),
  );
  const cycles = Math.ceil(windowNs / cycleNs);
  const control = runControlSchema.parse({ warmupCycles: Math.ceil(cycles / 20), cycles });
  const energies = links.map(() => ({ linkPj: 0, routerPj: 0 }));
  const { classes } = runScenario({ fabric: { ...even, links }, streams }, control, seed, { energies });
  return levels.map(({ level, percentile }) => {
    const latency = classes.find(({ serviceLevel }) => serviceLevel === level)?.latency;
    return latency ? cycleNs * (percentile === 99 ? latency.p99Cycles : latency.p999Cycles) : Infinity;
  });
}

/** Wires by the paper's equation 3.3, and flip-flops by its 4.1, in a 130 nm process. Designs are never priced so. */
export function qnocAreaMm2(gbps: number, depths: number[]): number {
  const inputs = evenFabric([]).links.flatMap(({ to }) => (isSwitch(to) ? String(to) : []));
  const flipFlops = sumOver(inputs, (router) => {
    const ports = inputs.filter((other) => other === router).length;
    return sumOver(depths, (flits) => (FLIT_BITS + TYPE_BITS) * flits + Math.log2(flits * ports * ports));
  });
  return gbps * LINK_MM * WIRE_PITCH_MM + flipFlops * FLIP_FLOP_MM2;
}
