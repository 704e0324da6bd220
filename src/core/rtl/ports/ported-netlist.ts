// The cores of a netlist that have ports, and what keeps a design from having those.

import { groupBy } from '../../math/group-by.ts';
import { sumOver } from '../../math/sums.ts';
import type { Design } from '../../model/design.ts';
import { sidesOf } from '../../model/requirements.ts';
import { describeFlowName } from '../../model/whole-flows.ts';
import type { Demand } from '../../protocol/demand.ts';
import { headerFieldsOf, type HeaderKind } from '../../protocol/port-headers.ts';
import type { PortPlan } from '../../protocol/port-plan.ts';
import type { Ports } from '../../protocol/ports-of.ts';
import { isWordOnly, laneBitsOf, portObstacleOf } from '../../protocol/ports.ts';
import { vcPlanOf } from '../../route/packet-order.ts';
import type { CorePlan, Netlist } from '../netlist.ts';

export type PortedNetlist = Netlist & { axi: Ports };
export type PortedCore = CorePlan & { number: number; plan: PortPlan };

export function hasPorts(netlist: Netlist): netlist is PortedNetlist {
  return netlist.axi !== undefined;
}

/** Those that have a port, and a flow through it. */
export function portedCores({ cores, axi }: Netlist): PortedCore[] {
  return cores.flatMap((core, number) => {
    const plan = core.port && axi?.byCore.get(core.name);
    return plan ? { ...core, number, plan } : [];
  });
}

export function portRefusals(design: Design, demand: Demand, ports: Ports | undefined): string[] {
  const { requirements, settings } = design;
  const busy = new Set(requirements.flows.flatMap(({ source, destination }) => [source, destination]));
  const named = requirements.cores.filter(({ name, protocol }) => protocol && busy.has(name));
  const obstacles = [...new Set(named.flatMap((core) => portObstacleOf(core, settings) ?? []))];
  if (!ports || obstacles.length > 0) return obstacles;
  const fields = headerFieldsOf(ports.widths);
  const overflows = (kind: HeaderKind): boolean =>
    sumOver(fields[kind], ([, bits]) => bits) > ports.headers[kind] * laneBitsOf(design);
  const hasChoice = design.network.ports.some(({ groups }) => groups.some(({ vcs }) => vcs > 1));
  const flowless = demand.transfers.flatMap(({ stripe, flow }) => {
    const isHalf = stripe && !stripe.ports && stripe.initiation.burstSplitBytes;
    return isHalf ? `"${sidesOf(flow, flow.kind).target}" needs a protocol, like the other members of its group.` : [];
  });
  return [
    ...(hasChoice && !vcPlanOf(demand, settings)
      ? ['AXI needs the packets of a flow in order. Design with --order kept.']
      : []),
    ...((['request', 'data', 'response'] as const).some(overflows)
      ? [
          'A reorder buffer would have more than 4,096 beats. Give its core a limit on its outstanding reads and writes.',
        ]
      : []),
    ...new Set(flowless),
    ...[...ports.byCore.values()].flatMap((plan) => managerRefusals(plan, ports)),
  ];
}

function managerRefusals({ core, manager, portLog }: PortPlan, { byCore, flitLog }: Ports): string[] {
  if (!manager) return [];
  if (core.protocol === 'APB')
    return [`"${core.name}" starts reads or writes, and APB is only for subordinates. Make it AXI4-Lite.`];
  const paths = [...manager.reads, ...manager.writes].filter(({ flows }) => flows.length > 0);
  return [...groupBy(paths, ({ target }) => target).values()].flatMap((own) => {
    const [{ range, target, members, flows }] = own;
    const flow = `The ${describeFlowName(flows[0].initiation.name)}`;
    const widest = Math.max(portLog, flitLog, ...members.map((name) => byCore.get(name)?.portLog ?? 0));
    if (range && range.name !== target)
      return `${flow} goes to one member of the group "${range.name}", which no address can name. Let it go to the group.`;
    if ((range?.interleaveBytes ?? Infinity) < 2 ** widest)
      return `${flow} has beats or flits of ${2 ** widest} bytes, more than the interleave of ${range?.interleaveBytes}.`;
    if (isWordOnly(core) && own.some(({ twin }) => twin > 0))
      return `${flow} stands twice in one mode, and AXI4-Lite has no IDs to tell the two apart. Make them one flow.`;
    return [];
  });
}
