import { laneBitsOf } from '../protocol/ports.ts';
import { overrunOf } from './clock-limit.ts';
import { converterBits } from './converter.ts';
import { domainCellCosts } from './domain-cells.ts';
import { hardwareOf, refreshShape, type CostInput, type Hardware, type Router } from './hardware.ts';
import { interfaceAreaUm2 } from './interface-cost.ts';
import { routeTableBits } from './route-table-cost.ts';
import { routerAreaUm2, sumOfParts } from './router-cost.ts';

/** Each part is a whole multiple of this, so sums are exact and undoing a change restores the very same total. */
const GRAIN = 2 ** -16;

class ExactSum {
  total = 0;
  private readonly parts: Float64Array;

  constructor(count: number) {
    this.parts = new Float64Array(count);
  }

  set(part: number, value: number): void {
    const rounded = Math.ceil(value / GRAIN) * GRAIN;
    this.total += rounded - this.parts[part];
    this.parts[part] = rounded;
  }
}

/**
 * The cell area of a network whose ports a search changes in place. It follows `lanes`, `groups` and `clockDivider`;
 * routes, pipeline stages and the list of ports must stay as they were.
 */
export class AreaModel {
  readonly hardware: Hardware;
  private readonly input: CostInput;
  /** By port: the routers at its ends, by index. */
  private readonly routersOf: number[][];
  /** The ports, and then the routers. */
  private readonly areasUm2: ExactSum;
  private readonly interfacesUm2: ExactSum;
  private readonly overruns: ExactSum;
  /** The routers whose delay has yet to be worked out again. Most changes are taken back before anyone asks. */
  private readonly untimed = new Set<number>();

  constructor(input: CostInput) {
    this.input = input;
    this.hardware = hardwareOf(input);
    const { ports, routers } = this.hardware;
    const indexes = new Map(routers.map((router, at) => [router, at]));
    this.routersOf = ports.map((own) =>
      [own.sender, own.receiver].flatMap((end) => (end && indexes.get(end.router)) ?? []),
    );
    this.areasUm2 = new ExactSum(ports.length + routers.length);
    this.interfacesUm2 = new ExactSum(ports.length);
    this.overruns = new ExactSum(routers.length);
    this.updateAll();
  }

  totalUm2(): number {
    return this.areasUm2.total;
  }

  /** Of the cores' network interfaces, without reorder buffers. It is no part of the total. */
  interfaceUm2(): number {
    return this.interfacesUm2.total;
  }

  /** Summed over the switches: the share of a cycle by which each is too slow for the clock. */
  overrun(): number {
    for (const router of this.untimed) this.overruns.set(router, overrunOf(this.hardware.routers[router], this.input));
    this.untimed.clear();
    return this.overruns.total;
  }

  /** Call it for each port that has changed. Returns the new total. */
  update(portIndex: number): number {
    this.priceLink(portIndex);
    for (const router of this.routersOf[portIndex]) this.priceRouter(router);
    return this.totalUm2();
  }

  updateAll(): number {
    const { ports, routers } = this.hardware;
    ports.forEach((_, portIndex) => this.priceLink(portIndex));
    routers.forEach((_, router) => this.priceRouter(router));
    return this.totalUm2();
  }

  private priceLink(portIndex: number): void {
    const { technology } = this.input;
    const laneBits = laneBitsOf(this.input);
    const own = this.hardware.ports[portIndex];
    const { port } = own;
    refreshShape(own, laneBits);
    const { crossings, isolation } = domainCellCosts(own, 'areaUm2', laneBits, technology);
    this.areasUm2.set(portIndex, own.widthBits * own.wire.areaUm2 + crossings + isolation);
    if (own.sender && own.receiver) return;
    const ends = { injection: own.sender ? undefined : port, ejection: own.receiver ? undefined : port };
    this.interfacesUm2.set(portIndex, interfaceAreaUm2(ends, laneBits, technology));
  }

  private priceRouter(index: number): void {
    const { technology } = this.input;
    const router: Router = this.hardware.routers[index];
    let bits = routeTableBits(router);
    for (const attachment of router.attachments) bits += converterBits(attachment);
    const areaUm2 = sumOfParts(routerAreaUm2(router, technology)) + bits * technology.registerBit.areaUm2;
    this.areasUm2.set(this.hardware.ports.length + index, areaUm2);
    this.untimed.add(index);
  }
}
