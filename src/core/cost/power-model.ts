import { isOffIn } from '../model/domains.ts';
import type { Technology } from '../model/technology.ts';
import { laneBitsOf } from '../protocol/ports.ts';
import { converterBits } from './converter.ts';
import { domainCellCosts, supplyOfLink } from './domain-cells.ts';
import { flitEnergyPartsPj } from './flit-energy.ts';
import { hardwareOf, refreshShape, type CostInput, type HardwarePort, type Router } from './hardware.ts';
import { routeTableBits } from './route-table-cost.ts';
import { clockEnergyPj, routerLeakageMw, sumOfParts } from './router-cost.ts';

/** Powers are whole multiples of this, so their sums are exact and undoing a change restores the very same total. */
const GRAIN_MW = 2 ** -28;

/** With its route tables and its width converters. */
export function wholeRouterLeakageMw(router: Router, technology: Technology): number {
  const bits = router.attachments.reduce((sum, attachment) => sum + converterBits(attachment), routeTableBits(router));
  return sumOfParts(routerLeakageMw(router, technology)) + bits * technology.registerBit.leakageMw;
}

/** What `AreaModel` is for area: the power in one mode of a network whose ports a search changes in place. */
export class PowerModel {
  private readonly input: CostInput;
  private readonly mode: string | undefined;
  private readonly ports: HardwarePort[];
  private readonly flitsPerNs: Map<HardwarePort, number>;
  private readonly partsMw = new Map<HardwarePort | Router, number>();
  private sumMw = 0;

  /** Without `mode`, every domain is on. */
  constructor(input: CostInput, flitsPerCycle: ArrayLike<number>, mode?: string) {
    this.mode = mode;
    this.input = input;
    this.ports = hardwareOf(input).ports;
    this.flitsPerNs = new Map(this.ports.map((own, at) => [own, (flitsPerCycle[at] * input.settings.clockMHz) / 1000]));
    this.ports.forEach((_, portIndex) => this.update(portIndex));
  }

  totalMw(): number {
    return this.sumMw;
  }

  /** A port's size sets what a flit costs on every port of the routers at its two ends. */
  update(portIndex: number): void {
    const changed = this.ports[portIndex];
    refreshShape(changed, laneBitsOf(this.input));
    if (!changed.sender && !changed.receiver) this.reprice(changed, this.portMw(changed));
    for (const end of [changed.sender, changed.receiver]) {
      if (!end) continue;
      this.reprice(end.router, this.routerMw(end.router));
      for (const { own } of end.router.attachments) this.reprice(own, this.portMw(own));
    }
  }

  private routerMw(router: Router): number {
    const { technology, settings } = this.input;
    if (isOffIn(router.domain, this.mode)) return 0;
    return wholeRouterLeakageMw(router, technology) + (clockEnergyPj(router, technology) * settings.clockMHz) / 1000;
  }

  private portMw(own: HardwarePort): number {
    const flitPj = Object.values(flitEnergyPartsPj(own, this.input)).reduce((sum, part) => sum + part, 0);
    const { technology } = this.input;
    const { crossings, isolation } = domainCellCosts(own, 'leakageMw', laneBitsOf(this.input), technology);
    const isOff = isOffIn(supplyOfLink(own), this.mode);
    return (
      (isOff ? 0 : own.widthBits * own.wire.leakageMw + crossings + isolation) +
      flitPj * (this.flitsPerNs.get(own) ?? 0)
    );
  }

  private reprice(part: HardwarePort | Router, powerMw: number): void {
    const roundedMw = Math.round(powerMw / GRAIN_MW) * GRAIN_MW;
    this.sumMw += roundedMw - (this.partsMw.get(part) ?? 0);
    this.partsMw.set(part, roundedMw);
  }
}
