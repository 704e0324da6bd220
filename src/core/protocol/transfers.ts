import { memoryOf } from '../memory/core-memory.ts';
import type { GivenTransactions } from '../memory/transaction-faults.ts';
import type { WithDomains } from '../model/domains.ts';
import { DEFAULT_SERVICE_LEVEL, sidesOf, type Core, type Flow } from '../model/requirements.ts';
import type { HeaderFlits } from '../model/scenario.ts';
import type { Settings } from '../model/settings.ts';
import { nsToCycles } from '../model/units.ts';
import { usesTransactions } from '../model/whole-flows.ts';
import { withBusMessages } from './bus-policy.ts';
import { initiationsOf, isReordered, type Initiation } from './initiations.ts';
import type { StripePorts, Transfer } from './messages.ts';
import { headerFlitsOf } from './port-headers.ts';
import { flitLogOf, hasPort, leastPortLog, PORT_CYCLES, portClockMHz } from './ports.ts';
import { addMemoryWaits, fixedServiceCycles, leastMemoryNs } from './target-times.ts';

/** For each transaction, of a stripe that its flow's addresses never reach. It keeps its route, and every rate is positive. */
const LEAST_PARTS = 1e-6;

/** Of the packet that has the data, and of the one that goes the other way. */
export function packetFlitsOf(
  kind: Flow['kind'],
  bytes: number,
  ports: StripePorts | undefined,
  { flitBits }: Pick<Settings, 'flitBits'>,
): Record<'data' | 'back', number> {
  if (!ports) return { data: 1 + Math.ceil((bytes * 8) / flitBits), back: 1 };
  const { request, data, response, stream } = ports.headers;
  return {
    data: { read: data, write: request, stream }[kind] + Math.ceil(bytes / ports.grainBytes),
    back: kind === 'read' ? request : response,
  };
}

function portsOf(
  initiation: Initiation,
  ends: Record<'initiator' | 'target', Core>,
  headers: HeaderFlits,
  given: WithDomains,
  settings: Settings,
): StripePorts {
  const { kind } = initiation.flow;
  const reordering = kind === 'read' && isReordered(initiation) ? PORT_CYCLES.reordering : 0;
  const timeOf = (core: Core, cycles: number): number =>
    hasPort(core, settings) ? (cycles * settings.clockMHz) / portClockMHz(core, given, settings) : 0;
  return {
    headers,
    grainBytes: 2 ** Math.min(flitLogOf(settings), ...Object.values(ends).map((core) => leastPortLog(core, settings))),
    cycles: Math.ceil(
      timeOf(ends.initiator, PORT_CYCLES[kind].initiator + reordering) + timeOf(ends.target, PORT_CYCLES[kind].target),
    ),
  };
}

/** One transfer for each flow, in the order of the flows. */
export function transfersOf(requirements: GivenTransactions & WithDomains, settings: Settings): Transfer[] {
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const initiations: (Initiation | undefined)[] = [];
  if (usesTransactions(requirements, settings))
    for (const one of initiationsOf(requirements, settings)) for (const flow of one.stripes) initiations[flow] = one;
  let headers: HeaderFlits | undefined;
  const transfers = requirements.flows.map((flow, at) => {
    const { initiator: starter, target: name } = sidesOf(flow, flow.kind);
    const [initiator, target] = [starter, name].map((own) => cores.get(own) ?? { name: own });
    const initiation = initiations[at];
    const member = Math.max(0, initiation?.members.findIndex((one) => one.name === name) ?? 0);
    const memory = memoryOf(target, requirements);
    const ports =
      initiation && (initiation.isPorted || hasPort(target, settings))
        ? portsOf(
            initiation,
            { initiator, target },
            (headers ??= headerFlitsOf(requirements, settings)),
            requirements,
            settings,
          )
        : undefined;
    const stripe = initiation && { ...initiation.members[member], initiation, member, memory, ...(ports && { ports }) };
    const burstBytes = stripe?.meanBytes ?? flow.burstBytes ?? settings.burstBytes;
    const flits = packetFlitsOf(flow.kind, burstBytes, ports, settings);
    const data = { source: flow.source, destination: flow.destination, flits: flits.data };
    const back = { source: flow.destination, destination: flow.source, flits: flits.back };
    const isRead = flow.kind === 'read';
    const replies = isRead || initiation?.awaitsResponse || (flow.kind === 'write' && target.acknowledgesWrites);
    const memoryCycles = memory ? Math.floor(nsToCycles(leastMemoryNs(memory, burstBytes, !isRead), settings)) : 0;
    const transfer: Transfer = {
      flow,
      perCycle: stripe
        ? stripe.initiation.perCycle * partsOf({ stripe })
        : flow.bandwidthMBps / burstBytes / settings.clockMHz,
      serviceLevel: flow.serviceLevel ?? initiation?.qos.serviceLevel ?? DEFAULT_SERVICE_LEVEL,
      first: { ...(isRead ? back : data), messageClass: 'request' },
      reply: replies ? { ...(isRead ? data : back), messageClass: 'response' } : undefined,
      serviceCycles: replies ? fixedServiceCycles(target, burstBytes, requirements, settings) + memoryCycles : 0,
      ...(stripe && { stripe }),
    };
    return withBusMessages(transfer, burstBytes, settings);
  });
  addMemoryWaits(transfers, settings);
  return transfers;
}

/** How many times its flow's own rate a transfer runs at. */
export function rateShareOf({ perCycle, stripe }: Transfer): number {
  return stripe ? perCycle / (stripe.initiation.perCycle * partsOf({ stripe })) : 1;
}

/** The transfer's packets for each transaction of its flow. */
export function partsOf({ stripe }: Pick<Transfer, 'stripe'>): number {
  return stripe ? Math.max(LEAST_PARTS, stripe.parts) : 1;
}
