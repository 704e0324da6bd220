// The cells that synthesis makes of a design's Verilog. Repeaters, isolation cells and SRAM macros are not among them.

import { crossingBits } from '../cost/domain-cells.ts';
import { hardwareOf } from '../cost/hardware.ts';
import { interfaceBits } from '../cost/interface-cells.ts';
import { routeTableBits } from '../cost/route-table-cost.ts';
import { routerBits } from '../cost/router-cells.ts';
import { storedBitUm2Of } from '../cost/stored-bit.ts';
import { sumOver } from '../math/sums.ts';
import type { Draft } from '../model/draft.ts';
import type { Link } from '../model/network.ts';
import { laneBitsOf, switchSettingsOf } from '../protocol/ports.ts';
import { plainHalvesOf, type InterfaceAreas } from './interface-areas.ts';

/** In stored bits. It has a multiplexer neither before nor after it. */
const PIPELINE_BIT = 0.5;

/** What is neither a router nor a port: plain interfaces, the register block, and link registers and crossings. `links` are those that are built. */
export function restUm2(draft: Draft, links: Link[], { ports, registersUm2 }: InterfaceAreas): number {
  const laneBits = laneBitsOf(draft);
  const linkBits = sumOver(
    links,
    (link) => PIPELINE_BIT * link.pipelineStages * link.lanes * laneBits + crossingBits(link, laneBits),
  );
  const plainBits = sumOver(plainHalvesOf(links, ports), (half) => interfaceBits(half, laneBits));
  return registersUm2 + (plainBits + linkBits) * storedBitUm2Of(draft.technology);
}

export function rtlAreaMm2(draft: Draft, interfaces: InterfaceAreas): number {
  const bits = sumOver(hardwareOf(draft).routers, (router) => {
    const [inputs, outputs] = [router.inputs, router.outputs].map((side) => side.map(({ port }) => port));
    const built = { inputs, outputs, feeders: router.feeders, tableBits: routeTableBits(router) };
    return routerBits(built, switchSettingsOf(draft));
  });
  const portsUm2 = sumOver([...interfaces.ports.values()], ({ logicUm2 }) => logicUm2);
  return (bits * storedBitUm2Of(draft.technology) + portsUm2 + restUm2(draft, draft.network.ports, interfaces)) / 1e6;
}
