// The area between the cores and the network: ports, plain interfaces, and the register block.

import { interfaceAreaUm2, type InterfaceShape } from '../cost/interface-cost.ts';
import { macroBitsOf, portBits, registerBlockBits } from '../cost/port-cost.ts';
import { qosHardwareOf } from '../cost/qos-cost.ts';
import { storedBitUm2Of } from '../cost/stored-bit.ts';
import { interconnectOf } from '../interconnect/registry.ts';
import { sumOver } from '../math/sums.ts';
import type { Draft } from '../model/draft.ts';
import { isSwitch, type Endpoint, type Link } from '../model/network.ts';
import type { Reordering } from '../model/simulation-result.ts';
import { demandOf, type Demand } from '../protocol/demand.ts';
import type { PortPlan } from '../protocol/port-plan.ts';
import { portsOf } from '../protocol/ports-of.ts';
import { hasPort, laneBitsOf } from '../protocol/ports.ts';
import { ReorderBuffers } from './reorder-buffers.ts';

export interface InterfaceAreas {
  /** By core. */
  ports: Map<string, { plan: PortPlan; logicUm2: number; macrosUm2: number }>;
  registersUm2: number;
  /** Of the cores with no port. */
  plainUm2: number;
  /** What those need for QoS and for order, and the Verilog leaves to them. */
  ownUm2: number;
}

/** Each core that can get packets out of order has a reorder buffer of the most that any core was seen to need. */
export function interfaceAreasOf(draft: Draft, demand: Demand, reordering?: Reordering): InterfaceAreas {
  const { requirements, network, settings, technology } = draft;
  const bitUm2 = storedBitUm2Of(technology);
  const laneBits = laneBitsOf(draft);
  const axi = portsOf(draft, demand);
  const ports: InterfaceAreas['ports'] = new Map();
  if (axi) {
    for (const plan of axi.byCore.values()) {
      if (!hasPort(plan.core, settings)) continue;
      const [injection, ejection] = (['from', 'to'] as const).map((end) =>
        network.ports.find((link) => link[end] === plan.core.name),
      );
      ports.set(plan.core.name, {
        plan,
        logicUm2: portBits({ plan, injection, ejection }, { ...axi, laneBits }) * bitUm2,
        macrosUm2: macroBitsOf(plan, axi.widths) * bitUm2,
      });
    }
  }

  const halves = plainHalvesOf(network.ports, ports);
  const seenFlits = reordering?.bufferFlits ?? 0;
  const expected = seenFlits > 0 ? ReorderBuffers.of(draft, demand) : undefined;
  const buffers = network.ports.filter(({ to }, at) => !isSwitch(to) && expected?.flitsAfter(at) !== 0).length;
  const areaOf = (shape: InterfaceShape): number => interfaceAreaUm2(shape, laneBits, technology);
  const qos = qosHardwareOf(demand.transfers, technology).filter(({ core }) => !ports.has(core));
  return {
    ports,
    registersUm2: axi ? registerBlockBits(axi.registers, requirements) * bitUm2 : 0,
    plainUm2: sumOver([...halves, ...interconnectOf(settings).interfacesOf(draft)], areaOf),
    ownUm2: areaOf({ reorderFlits: buffers * seenFlits }) + sumOver(qos, ({ areaUm2 }) => areaUm2),
  };
}

/** The sending and the receiving halves of the interfaces of cores with no port. */
export function plainHalvesOf(links: Link[], ports: InterfaceAreas['ports']): InterfaceShape[] {
  const isPlain = (end: Endpoint): boolean => !isSwitch(end) && !ports.has(end);
  return links.flatMap((link): InterfaceShape[] => [
    ...(isPlain(link.from) ? [{ injection: link }] : []),
    ...(isPlain(link.to) ? [{ ejection: link }] : []),
  ]);
}

export function sumOfAreasMm2({ ports, registersUm2, plainUm2, ownUm2 }: InterfaceAreas): number {
  return (
    (sumOver([...ports.values()], (port) => port.logicUm2 + port.macrosUm2) + registersUm2 + plainUm2 + ownUm2) / 1e6
  );
}

export function interfaceAreaMm2(draft: Draft, reordering?: Reordering): number {
  return sumOfAreasMm2(interfaceAreasOf(draft, demandOf(draft), reordering));
}
