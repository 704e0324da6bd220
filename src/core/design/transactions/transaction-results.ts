// All that a result says of transactions, but for the rows of its flows.

import type { InterfaceAreas } from '../../analyse/interface-areas.ts';
import { qosHardwareOf } from '../../cost/qos-cost.ts';
import { addressMapOf } from '../../memory/address-map.ts';
import type { DesignResult } from '../../model/design-result.ts';
import type { Draft } from '../../model/draft.ts';
import type { transactionResults } from '../../model/transaction-result.ts';
import { cyclesToNs, formatNumber } from '../../model/units.ts';
import { usesTransactions } from '../../model/whole-flows.ts';
import type { Demand } from '../../protocol/demand.ts';
import type { Evidence } from '../../verify/evidence.ts';
import { stripesByFlow } from '../../verify/sources.ts';
import { assumptionsOf } from './assumed-traffic.ts';
import { certainCauses, measuredCauses, type Cause } from './causes.ts';
import { memoryResultsOf } from './memory-results.ts';

export function transactionResultsOf(
  draft: Draft,
  demand: Demand,
  evidence: Evidence,
  interfaces: InterfaceAreas,
): { results: Pick<DesignResult, keyof typeof transactionResults>; causes: Cause[] } {
  const { requirements, settings, technology } = draft;
  const assumptions = assumptionsOf(draft, demand);
  if (!usesTransactions(requirements, settings)) return { results: { memories: [], assumptions }, causes: [] };
  const { memories, timelines } = memoryResultsOf(draft, demand, evidence);
  const measured = measuredCauses(draft, demand, evidence, memories);
  // A measured figure says more than a least one.
  const isMeasured = ({ kind, flows }: Cause): boolean =>
    measured.some((one) => one.kind === kind && one.flows.includes(flows[0]) && one.flows.length >= flows.length);
  const ports = [...interfaces.ports].map(([core, { plan, logicUm2, macrosUm2 }]) => ({
    ...{ core, protocol: plan.core.protocol ?? '', widthBits: 8 << plan.portLog, clockMHz: plan.portMHz },
    areaMm2: (logicUm2 + macrosUm2) / 1e6,
  }));
  const results = {
    memories,
    addressMap: addressMapOf(requirements),
    qos: stripesByFlow(demand.transfers).flatMap(([{ name, qos }]) =>
      Object.keys(qos).length > 0 ? { ...name, ...qos } : [],
    ),
    qosHardware: qosHardwareOf(demand.transfers, technology).map(({ areaUm2, ...own }) => ({
      ...own,
      areaMm2: areaUm2 / 1e6,
    })),
    ...(ports.length > 0 && { ports }),
    timelines,
    assumptions: [...assumptions, ...fifoAssumptions(draft, evidence)],
  };
  return { results, causes: [...certainCauses(draft, demand).filter((cause) => !isMeasured(cause)), ...measured] };
}

function fifoAssumptions({ requirements, settings }: Draft, { usage }: Evidence): string[] {
  const runs = requirements.flows.flatMap(({ fifoBytes, mode }) => (fifoBytes ? (usage?.get(mode)?.cycles ?? []) : []));
  if (runs.length === 0) return [];
  const leastMs = cyclesToNs(Math.min(...new Set(runs)), settings) / 1e6;
  return [`Each FIFO was watched for at least ${formatNumber(leastMs, 2)} ms. A rarer fault would not have been seen.`];
}
