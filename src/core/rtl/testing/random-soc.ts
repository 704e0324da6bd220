// Seeded random SoCs with ports, on links of random sizes.

import { createRandom } from '../../math/random.ts';
import { stamped, type Design } from '../../model/design.ts';
import type { Qos } from '../../model/qos.ts';
import { capacityFlitsPerCycle, isSwitch } from '../../model/network.ts';
import { SERVICE_LEVELS, type Core, type Flow } from '../../model/requirements.ts';
import { wholeFlowsOf } from '../../model/whole-flows.ts';
import { demandOf } from '../../protocol/demand.ts';
import { fullRateWords, leastWords } from '../../size/link-choices.ts';
import { flow, layoutOf, uniformDesign, type CoreFields } from '../../testing/small-designs.ts';
import { socOf, starOf } from '../../testing/transactions.ts';
import { treeOf, type RandomDesign } from '../../verify/testing/regulated-designs.ts';
import { blueprintOf } from '../design-netlist.ts';
import { isPorted, type PortedBlueprint } from '../port-bench/agents.ts';

export interface SocKinds {
  /** Some cores have clocks of their own. */
  hasDomains?: boolean;
  /** Some have no protocol. */
  isMixed?: boolean;
  /** It has one mode, little load, no DRAM, and no flow that comes at random, so that many have bounds. */
  isRegulated?: boolean;
}

export function portedBlueprint(design: Design): PortedBlueprint {
  const blueprint = blueprintOf(design);
  if (!isPorted(blueprint)) throw new RangeError('the design has no port');
  return blueprint;
}

/** For the checks of bounds. */
export function portedDesign(seed: number): RandomDesign {
  return {
    draft: randomSoc(seed, { isRegulated: true, hasDomains: seed % 2 === 0, isMixed: seed % 3 === 0 }),
    shape: 'any',
    load: 0,
  };
}

export function randomSoc(
  seed: number,
  { hasDomains = false, isMixed = false, isRegulated = false }: SocKinds = {},
): Design {
  const random = createRandom(seed);
  const pick = <const Values extends readonly unknown[]>(...values: Values): Values[number] =>
    values[random.below(values.length)];
  const flitBits = pick(32, 32, 32, 64, 128);
  const domains = hasDomains
    ? [0, 1].map((at) => ({ name: `d${at}`, clockMHz: pick(250, 400, 500, 700, 1000, 1300) }))
    : [];
  const coreOf = (protocol: Core['protocol'], widths: number[]): Omit<Core, 'name'> => {
    const domain = pick(undefined, ...domains);
    const widthBits = pick(undefined, pick(...widths));
    return {
      ...(!(isMixed && pick(true, false, false)) && { protocol }),
      ...(domain && { clockDomain: domain.name }),
      ...(widthBits && { interface: { widthBits, clockMHz: domain?.clockMHz ?? pick(1000, 1000, 500, 750) } }),
    };
  };
  const widths = [32, 32, 64, 64, 128, 256, Math.min(1024, 8 * flitBits)];
  const cores: CoreFields = {};
  const names = (stem: string, count: number): string[] => Array.from({ length: count }, (_, at) => `${stem}${at}`);
  const [managers, singles, members] = [
    names('m', pick(1, 2, 2, 3)),
    names('s', pick(1, 2)),
    names('g', pick(0, 0, 2, 2, 3)),
  ];
  for (const name of managers)
    cores[name] = pick(true, true, true, false) ? coreOf('AXI4', widths) : coreOf('AXI4-Lite', [32, 64]);
  singles.forEach((name, at) => {
    const protocol = pick('AXI4', 'AXI4', 'AXI4-Lite', 'APB');
    const range = pick({}, { baseAddress: 2 ** pick(28, 33) + 0x30_1000 * at, rangeBytes: pick(0x1000, 0x1_3000) });
    cores[name] = {
      ...coreOf(protocol, protocol === 'AXI4' ? widths : [32]),
      ...range,
      serviceNs: pick(0, 2, 9),
      requestSlots: pick(undefined, 1, 3),
    };
  });
  const [interleaveBytes, memory] = [pick(128, 256, 8192), pick('SRAM', 'SRAM', isRegulated ? 'SRAM' : 'LPDDR4-4266')];
  for (const name of members) {
    const speed = memory === 'SRAM' ? { memoryMBps: 16_000 } : {};
    cores[name] = {
      ...coreOf('AXI4', widths),
      protocol: 'AXI4',
      group: 'pool',
      interleaveBytes,
      memory,
      ...speed,
      requestSlots: pick(4, 16),
    };
  }

  const levels = SERVICE_LEVELS.slice(pick(1, 2, 3, 3));
  const targets = [...singles, ...(members.length > 0 ? ['pool', 'pool'] : [])];
  const traffic = (): Partial<Flow> => ({
    ...{
      burstBytes: pick(4, 16, 32, 64, 64, 96, 128, 256),
      serviceLevel: pick(...levels),
      mode: pick('a', 'a', isRegulated ? 'a' : 'b'),
    },
    arrivals: isRegulated ? pick('periodic', 'periodic', 'greedy') : pick('poisson', 'poisson', 'periodic', 'greedy'),
  });
  const flows = managers.flatMap((manager) => {
    const isLite = cores[manager].protocol === 'AXI4-Lite';
    const own = Array.from({ length: pick(1, 2, 3, 4) }, () => {
      const others = managers.filter((name) => name !== manager && pick(true, false, false));
      const [kind, target] = [pick('read', 'write'), pick(...targets, ...others)];
      const ends = kind === 'read' ? [target, manager] : [manager, target];
      const addresses = pick('sequential', 'random', { strideBytes: pick(100, 260) });
      return flow(ends[0], ends[1], 1 + random.fraction(), {
        ...traffic(),
        kind,
        addresses,
        ids: isLite ? 1 : pick(1, 1, 3),
      });
    });
    return wholeFlowsOf(own).flatMap(({ name, flow }) => (isLite && name.twin ? [] : flow));
  });
  if (pick(true, false)) {
    cores.cam = coreOf('AXI4-Stream', [8, 16, ...widths]);
    for (let count = pick(1, 2, 3); count > 0; count--) {
      const ends = pick(['cam', pick(...managers)], ['cam', managers[0]], [managers[0], 'cam']);
      flows.push(flow(ends[0], ends[1], 1 + random.fraction(), traffic()));
    }
  }

  // At least one flow has a port.
  cores[managers[0]].protocol ??= 'AXI4';
  const requirements = socOf(flows, cores, hasDomains ? { domains } : {});
  const settings = {
    ...{
      clockMHz: 1000,
      qos: 'given',
      flitBits,
      routerCycles: pick(1, 2, 3, 3),
      flowControl: pick('credit', 'credit', 'valid-wait'),
    },
    ...{ axiIdBits: pick(2, 4), axiUserBits: pick(0, 0, 5), counterBits: pick(0, 12, 32) },
  };
  const { length } = requirements.cores;
  const plain = pick(
    () => uniformDesign(layoutOf(requirements, { rows: 2, cols: Math.ceil(length / 2) }, settings)),
    () => starOf(requirements, settings, 1),
    () => treeOf(layoutOf(requirements, { rows: 1, cols: length }, settings), pick(2, 3), random),
  )();
  const ports = plain.network.ports.map((link) => {
    const isFixed = [link.from, link.to].some((end) => !isSwitch(end) && cores[end].interface);
    const sized = { ...link, lanes: isFixed ? link.lanes : pick(1, 1, 2, 2, 3, 4) };
    const words = (): number =>
      Math.max(leastWords(sized, plain.settings), Math.ceil(pick(0.3, 1, 1) * fullRateWords(sized, plain.settings)));
    return {
      ...sized,
      groups: link.groups.map((one) => ({ ...one, vcs: pick(1, 1, 1, 2), bufferFlits: sized.lanes * words() })),
    };
  });
  const draft = { ...plain, network: { ...plain.network, ports } };
  const busiest = Math.max(
    ...demandOf(draft).modes.flatMap(({ loads }) => ports.map((link, at) => loads[at] / capacityFlitsPerCycle(link))),
  );
  const scale = (isRegulated ? pick(0.01, 0.03, 0.1) : pick(0.1, 0.3, 0.5)) / busiest;
  const scaled = requirements.flows.map((one) => ({ ...one, bandwidthMBps: scale * one.bandwidthMBps }));
  const qosPlan = wholeFlowsOf(scaled).map(({ name, flow: { arrivals, bandwidthMBps, burstBytes = 0, kind } }) => {
    const regulator = {
      rateMBps: (arrivals === 'greedy' ? 1 : 2) * bandwidthMBps,
      burstBytes: pick(1, 3) * burstBytes,
    };
    const qos: Qos = {
      ...((arrivals === 'greedy' || pick(true, false, false, false)) && { regulator }),
      ...(kind !== 'stream' && { outstanding: name.target === 'pool' ? pick(2, 6) : pick(undefined, undefined, 3) }),
      ...(kind === 'read' && pick({}, {}, { stalls: true })),
    };
    return { ...name, ...qos };
  });
  const baseline = { lanes: 1, vcs: 1, bufferFlits: 5, verified: false };
  return stamped({
    ...draft,
    requirements: { ...requirements, flows: scaled },
    settings: { ...draft.settings, qosPlan },
    baseline,
  });
}
