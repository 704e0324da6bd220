// Seeded random designs in which every flow is periodic or has a token bucket.

import { draftOfDrawing } from '../../design/draft-of-drawing.ts';
import { createRandom, type Random } from '../../math/random.ts';
import { withLinks, type Draft, type RoutedDraft } from '../../model/draft.ts';
import { capacityFlitsPerCycle, isSwitch, joinsSwitches, type Endpoint, type SwitchId } from '../../model/network.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { wholeFlowsOf } from '../../model/whole-flows.ts';
import { demandOf } from '../../protocol/demand.ts';
import { fullRateWords, leastWords } from '../../size/link-choices.ts';
import { flow, layoutOf, uniformDesign, type CoreFields } from '../../testing/small-designs.ts';
import { socOf, starOf } from '../../testing/transactions.ts';

export const SHAPES = ['mesh', 'star', 'tree'] as const;
/** Of the busiest link. */
const LOAD = { least: 0.05, most: 0.5 };

export interface RandomDesign {
  draft: Draft;
  shape: string;
  load: number;
}

function pickerOf(random: Random) {
  return <const Values extends readonly unknown[]>(...values: Values): Values[number] =>
    values[random.below(values.length)];
}

/** One that `isSmall` has at most 4 cores and 4 flows, and a fifth of the load. */
export function regulatedDesign(seed: number, isSmall = false): RandomDesign {
  const random = createRandom(seed);
  const pick = pickerOf(random);
  const shape = pick('mesh', ...SHAPES);
  const mesh = isSmall
    ? pick({ rows: 1, cols: 4 }, { rows: 2, cols: 2 })
    : { rows: pick(2, 3, 4), cols: pick(2, 3, 4) };
  const names = Array.from(
    { length: shape === 'mesh' || isSmall ? mesh.rows * mesh.cols : pick(4, 6, 8) },
    (_, at) => `c${at}`,
  );
  const hasGroup = pick(true, false, false, false);
  const cores: CoreFields = Object.fromEntries(
    names.map((name, at) => [
      name,
      {
        ...pick({}, { protocol: 'AXI4' }, { acknowledgesWrites: true }),
        ...pick({}, {}, {}, {}, {}, { interface: { widthBits: pick(64, 128), clockMHz: pick(400, 500, 750) } }),
        ...pick({}, {}, {}, {}, { memory: 'SRAM', memoryMBps: 16_000, banks: pick(1, 4) }),
        serviceNs: pick(0, 5, 20),
        requestSlots: pick(undefined, undefined, 2, 16),
        ...(hasGroup && at < 2 && { memory: 'SRAM', memoryMBps: 16_000, group: 'pool', interleaveBytes: 128 }),
      },
    ]),
  );
  const levels = SERVICE_LEVELS.slice(pick(1, 2, 3));
  const flows = Array.from({ length: isSmall ? pick(2, 3, 4) : 3 + random.below(names.length + 2) }, () => {
    const from = random.below(names.length);
    const kind = pick('stream', 'write', 'read');
    const isStriped = hasGroup && from >= 2 && kind !== 'stream' && pick(true, false);
    const target = isStriped ? 'pool' : names[(from + 1 + random.below(names.length - 1)) % names.length];
    const ends = kind === 'read' ? [target, names[from]] : [names[from], target];
    return flow(ends[0], ends[1], pick(1, 2, 4, 8) * (1 + random.fraction()), {
      ...{ kind, burstBytes: pick(16, 32, 64, 64, 96, 128, 256), serviceLevel: pick(...levels) },
      ...{ arrivals: pick('periodic', 'periodic', 'greedy'), addresses: pick('sequential', 'random'), ids: pick(1, 4) },
    });
  });
  const requirements = socOf(flows, cores);
  const settings = {
    ...{ clockMHz: 1000, qos: 'given', routerCycles: pick(1, 2, 3, 3, 3, 4) },
    flowControl: pick('credit', 'credit', 'credit', 'credit', 'valid-wait'),
  };
  const plain = {
    mesh: () => uniformDesign(layoutOf(requirements, mesh, settings)),
    star: () => starOf(requirements, settings, 1),
    tree: () => treeOf(layoutOf(requirements, { rows: 1, cols: names.length }, settings), pick(2, 3, 4), random),
  }[shape]();

  const [widths, vcCounts] = [pick([1], [2], [4], [1, 2], [1, 2, 4]), pick([1], [1], [1, 2], [2])];
  const depths = pick([0.4, 0.7], [0.4, 1, 2], [1], [1, 2], [4]);
  const links = plain.network.ports.map((link) => {
    const isFixed = [link.from, link.to].some((end) => !isSwitch(end) && cores[end].interface);
    const sized = { ...link, lanes: isFixed ? link.lanes : pick(...widths) };
    const fullRate = fullRateWords(sized, plain.settings);
    const words = () => Math.max(leastWords(sized, plain.settings), Math.ceil(pick(...depths) * fullRate));
    const groups = link.groups.map((one) => ({ ...one, vcs: pick(...vcCounts), bufferFlits: sized.lanes * words() }));
    return { ...sized, groups };
  });
  const draft = withLinks(plain, links);

  const [{ loads }] = demandOf(draft).modes;
  const load = (LOAD.least + (LOAD.most - LOAD.least) * random.fraction()) / (isSmall ? 5 : 1);
  const scale = load / Math.max(...links.map((link, at) => loads[at] / capacityFlitsPerCycle(link)));
  const scaled = requirements.flows.map((one) => ({ ...one, bandwidthMBps: scale * one.bandwidthMBps }));
  const qosPlan = wholeFlowsOf(scaled).map(({ name, flow: { arrivals, bandwidthMBps, burstBytes = 0 } }) => ({
    ...name,
    weight: pick(1, 1, 1, 3),
    ...(arrivals === 'greedy' && {
      regulator: { rateMBps: bandwidthMBps, burstBytes: pick(1, 2, 4) * burstBytes },
      outstanding: pick(undefined, undefined, 2),
    }),
  }));
  const regulated = { requirements: { ...requirements, flows: scaled }, settings: { ...draft.settings, qosPlan } };
  return { draft: { ...draft, ...regulated }, shape, load };
}

/**
 * A small design, whose bounds have little room to hide a fault, with what is hardest to get right: slow links, other
 * clocks, limits on cores, and a lowest level that may flood the network.
 */
export function awkwardDesign(seed: number): RandomDesign {
  const { draft, ...rest } = regulatedDesign(seed, true);
  const { requirements, settings, network } = draft;
  const random = createRandom(-seed);
  const pick = pickerOf(random);
  const links = network.ports.map((link) => {
    const cycles = pick(1, 1, 1, 1, 1.5, 2, 3);
    // A port's clock is its domain's, and not its link's.
    const hasPort = requirements.cores.some(({ name, protocol }) => protocol && [link.from, link.to].includes(name));
    if (cycles === 1 || link.clockDivider > 1 || hasPort) return link;
    const clocks = {
      fromCycles: isSwitch(link.from) ? 1 : cycles,
      toCycles: isSwitch(link.to) ? 1 : cycles,
      crosses: true,
    };
    const slow = { ...link, clockDivider: cycles, ...(!joinsSwitches(link) && { clocks }) };
    const leastFlits = slow.lanes * leastWords(slow, settings);
    return {
      ...slow,
      groups: slow.groups.map((one) => ({ ...one, bufferFlits: Math.max(one.bufferFlits, leastFlits) })),
    };
  });
  const cores = requirements.cores.map((core) => ({
    ...core,
    ...{ outstandingReads: pick(undefined, undefined, 1, 3), requestSlots: pick(1, 2, core.requestSlots) },
  }));
  const isFlooded = pick(true, false);
  const qosPlan = wholeFlowsOf(requirements.flows).map(({ name, flow: { serviceLevel } }, at) => ({
    ...name,
    ...settings.qosPlan?.[at],
    ...(isFlooded && serviceLevel === 'block-transfer' && { regulator: undefined }),
    ...pick({}, {}, { stalls: true }),
  }));
  const changed = { requirements: { ...requirements, cores }, settings: { ...settings, qosPlan } };
  return { ...rest, draft: { ...withLinks(draft, links), ...changed } };
}

/** Switches joined at random, by wires of which some need pipeline stages. */
export function treeOf({ network, ...layout }: RoutedDraft, switchCount: number, random: Random): Draft {
  const switches = Array.from({ length: switchCount }, (_, at) => ({
    id: [0, at] as SwitchId,
    name: `s${at}`,
    xMm: at,
    yMm: 2,
  }));
  const interfaces = layout.requirements.cores.map(({ name }, at) => ({
    ...{ name, xMm: at, yMm: 1 },
    outline: { xMm: at, yMm: 0, widthMm: 1, heightMm: 1 },
  }));
  const both = (a: Endpoint, b: Endpoint, lengthMm: number) => [
    { from: a, to: b, lengthMm, bends: [] },
    { from: b, to: a, lengthMm, bends: [] },
  ];
  const links = [
    ...switches.slice(1).flatMap(({ id }, at) => both(id, [0, random.below(at + 1)], 1 + random.below(8))),
    ...interfaces.flatMap(({ name }, at) => both(name, [0, at % switchCount], 1)),
  ];
  const topology = {
    kind: 'tree' as const,
    die: { xMm: 0, yMm: 0, widthMm: 9, heightMm: 3 },
    switches,
    interfaces,
    links,
  };
  return draftOfDrawing({ ...layout, topology, routes: [], ports: [], newSize: { lanes: 1, vcs: 1, bufferFlits: 5 } });
}
