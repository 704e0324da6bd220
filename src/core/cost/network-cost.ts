import { type Cost, COST_COMPONENTS, type CostComponent, OPTIONAL_COMPONENTS } from '../model/cost.ts';
import { isOffIn } from '../model/domains.ts';
import { laneBitsOf } from '../protocol/ports.ts';
import { type Addition, sumOfAdditions } from './addition.ts';
import { converterBits } from './converter.ts';
import { domainCellCosts, supplyOfLink } from './domain-cells.ts';
import { extrapolationsOf } from './extrapolations.ts';
import { flitEnergyPartsPj } from './flit-energy.ts';
import { type CostInput, type Hardware, hardwareOf } from './hardware.ts';
import { clockEnergyPj, routerAreaUm2, routerLeakageMw } from './router-cost.ts';
import { routingCost, type RoutingHardware } from './routing-cost.ts';

export interface ModeActivity {
  mode: string;
  /** For each port, by index, in flits per network cycle. */
  flitsPerCycle: ArrayLike<number>;
  /** In what the interconnect has beyond the mesh. */
  addedPjPerCycle?: number;
}

type ByComponent = Record<CostComponent, number>;

type Power = Record<'dynamicMw' | 'leakageMw', ByComponent>;

const UM2_PER_MM2 = 1e6;

/** With no activity, the power is that of the idle network: clock and leakage. */
export function networkCost(
  input: CostInput,
  activity: ModeActivity[],
  added: Addition = sumOfAdditions([]),
  ofRouting?: RoutingHardware,
): Cost {
  const hardware = hardwareOf(input);
  const routing = routingCost(hardware, input, ofRouting);
  const areaUm2 = {
    ...staticFigure(hardware, input, 'areaUm2'),
    routing: routing.areaUm2,
    interconnect: added.areaUm2,
  };
  const powerIn = (mode?: ModeActivity): Power => {
    const lit = litIn(hardware, mode?.mode);
    const routingMw = routingCost(lit, input, ofRouting).leakageMw;
    return {
      leakageMw: { ...staticFigure(lit, input, 'leakageMw'), routing: routingMw, interconnect: added.leakageMw },
      dynamicMw: {
        ...dynamicPowerMw({ ports: hardware.ports, routers: lit.routers }, input, mode),
        routing: (routing.energyPj * input.settings.clockMHz) / 1000,
        interconnect: ((mode?.addedPjPerCycle ?? 0) * input.settings.clockMHz) / 1000,
      },
    };
  };
  const byMode = activity.map(powerIn);
  const peak = byMode.reduce((most, power) => (drawsMore(power, most) ? power : most), byMode.at(0) ?? powerIn());
  const extrapolations = extrapolationsOf(hardware, input);
  return {
    areaMm2: total(areaUm2) / UM2_PER_MM2,
    wireAreaMm2:
      hardware.ports.reduce(
        (sum, { widthBits, wire }) => sum + widthBits * wire.metalUm2,
        routing.metalUm2 + added.metalUm2,
      ) / UM2_PER_MM2,
    wireLengthMm: hardware.ports.reduce((sum, { lengthMm }) => sum + lengthMm, added.lengthMm),
    ...totalsOf(peak),
    components: COST_COMPONENTS.filter((name) => !OPTIONAL_COMPONENTS.includes(name) || areaUm2[name] !== 0).map(
      (name) => ({
        name,
        areaMm2: areaUm2[name] / UM2_PER_MM2,
        dynamicMw: peak.dynamicMw[name],
        leakageMw: peak.leakageMw[name],
      }),
    ),
    modes: activity.map(({ mode }, at) => ({ mode, ...totalsOf(byMode[at]) })),
    extrapolated: extrapolations.length > 0,
    extrapolations,
  };
}

/** The parts that have power in the mode. */
function litIn({ ports, routers }: Hardware, mode: string | undefined): Hardware {
  return {
    ports: ports.filter((own) => !isOffIn(supplyOfLink(own), mode)),
    routers: routers.filter(({ domain }) => !isOffIn(domain, mode)),
  };
}

function totalsOf({ dynamicMw, leakageMw }: Power): Pick<Cost, 'powerMw' | 'dynamicMw' | 'leakageMw'> {
  return { powerMw: total(dynamicMw) + total(leakageMw), dynamicMw: total(dynamicMw), leakageMw: total(leakageMw) };
}

/** By differences, so that a leakage which both have cannot round a small one away. */
function drawsMore(a: Power, b: Power): boolean {
  return total(a.dynamicMw) - total(b.dynamicMw) > total(b.leakageMw) - total(a.leakageMw);
}

function staticFigure({ ports, routers }: Hardware, input: CostInput, figure: 'areaUm2' | 'leakageMw') {
  const { technology } = input;
  const sums = zeros();
  const priceRouter = figure === 'areaUm2' ? routerAreaUm2 : routerLeakageMw;
  for (const router of routers) {
    const { buffers, crossbars, allocators, clock } = priceRouter(router, technology);
    sums.buffers += buffers;
    sums.crossbars += crossbars;
    sums.allocators += allocators;
    sums.clock += clock;
    for (const end of router.attachments) sums.converters += converterBits(end) * technology.registerBit[figure];
  }
  for (const own of ports) {
    const { crossings, isolation } = domainCellCosts(own, figure, laneBitsOf(input), technology);
    sums.links += own.widthBits * own.wire[figure];
    sums.crossings += crossings;
    sums.isolation += isolation;
  }
  return sums;
}

function dynamicPowerMw({ ports, routers }: Hardware, input: CostInput, activity?: ModeActivity): ByComponent {
  if (activity && activity.flitsPerCycle.length !== ports.length) {
    throw new RangeError(`mode ${activity.mode} has ${activity.flitsPerCycle.length} rates for ${ports.length} ports`);
  }
  // A picojoule in every nanosecond is a milliwatt.
  const cyclesPerNs = input.settings.clockMHz / 1000;
  const sums = zeros();
  for (const router of routers) sums.clock += clockEnergyPj(router, input.technology) * cyclesPerNs;
  if (!activity) return sums;
  ports.forEach((own, portIndex) => {
    const flitsPerNs = activity.flitsPerCycle[portIndex] * cyclesPerNs;
    const partsPj = flitEnergyPartsPj(own, input);
    sums.buffers += partsPj.buffer * flitsPerNs;
    sums.crossbars += partsPj.crossbar * flitsPerNs;
    sums.allocators += partsPj.allocator * flitsPerNs;
    sums.converters += (partsPj.sendingConverter + partsPj.receivingConverter) * flitsPerNs;
    sums.links += partsPj.wire * flitsPerNs;
    sums.crossings += partsPj.crossing * flitsPerNs;
    sums.isolation += partsPj.isolation * flitsPerNs;
  });
  return sums;
}

function zeros(): ByComponent {
  return Object.fromEntries(COST_COMPONENTS.map((name) => [name, 0])) as ByComponent;
}

function total(figures: ByComponent): number {
  return COST_COMPONENTS.reduce((sum, name) => sum + figures[name], 0);
}
