// The FIFOs, the address map and the QoS of a result.

import { formatSize } from '../import/values/addresses.ts';
import type { DesignResult } from '../model/design-result.ts';
import { DEFAULT_MODE, describeFlow } from '../model/requirements.ts';
import { resultRowsOf } from '../model/result-rows.ts';
import { formatAddress } from '../model/transactions.ts';
import { describeFlowName } from '../model/whole-flows.ts';
import { figuresOf, listingOf, modeColumn, wordsOf, type Listing } from './listing.ts';

/** Firmware takes a rate as it stands. */
const RATE_DIGITS = 9;

/** The fullest use first. */
export function fifoListing(result: DesignResult): Listing {
  const items = resultRowsOf(result.flows)
    .flatMap((flow) => (flow.fifoBytes ? { ...flow, used: (flow.fifoNeededBytes ?? 0) / flow.fifoBytes } : []))
    .sort((a, b) => b.used - a.used);
  const note =
    'Lowest is the least data left in a FIFO that drains, or room in one that fills. Least size would just have done ' +
    'in this run, and a longer one may need more. None would do for a flow that falls behind.';
  return listingOf('FIFOs', note, items, [
    wordsOf('Flow', (flow) => describeFlow({ ...flow, mode: DEFAULT_MODE })),
    modeColumn(result),
    figuresOf('Size', 'bytes', ({ fifoBytes }) => fifoBytes),
    figuresOf('Lowest', 'bytes', ({ fifoLowestBytes }) => fifoLowestBytes ?? null),
    figuresOf('Least size', 'bytes', ({ verdict, fifoNeededBytes = null }) =>
      verdict === 'saturated' ? null : fifoNeededBytes,
    ),
    figuresOf('Faults', undefined, ({ fifoFaults }) => fifoFaults ?? null),
  ]);
}

export function addressListing({ addressMap = [] }: DesignResult): Listing {
  const note = 'The members of a group take turns at each interleave. A base that you did not give is assigned.';
  const items = addressMap.toSorted((a, b) => a.baseAddress - b.baseAddress);
  return listingOf('Address map', note, items, [
    wordsOf('Target', ({ name }) => name),
    wordsOf('First address', ({ baseAddress }) => formatAddress(baseAddress)),
    wordsOf('Last address', ({ baseAddress, rangeBytes }) => formatAddress(baseAddress + rangeBytes - 1)),
    wordsOf('Size', ({ rangeBytes }) => formatSize(rangeBytes)),
    wordsOf('Base', ({ isAssigned }) => (isAssigned ? 'assigned' : 'given')),
    wordsOf('Members', ({ members, interleaveBytes }) => (interleaveBytes ? members.join(', ') : undefined)),
    figuresOf('Interleave', 'bytes', ({ interleaveBytes }) => interleaveBytes),
  ]);
}

export function portListing({ ports = [] }: DesignResult): Listing {
  const note = "The cores that meet the network by their own protocol. The areas are part of the interfaces' area.";
  return listingOf('Core ports', note, ports, [
    wordsOf('Core', ({ core }) => core),
    wordsOf('Protocol', ({ protocol }) => protocol),
    figuresOf('Width', 'bits', ({ widthBits }) => widthBits),
    figuresOf('Clock', 'MHz', ({ clockMHz }) => clockMHz),
    figuresOf('Estimated area', 'µm²', ({ areaMm2 }) => 1e6 * areaMm2, 3),
  ]);
}

/** Mode by mode, as firmware would write them. */
export function qosListing(result: DesignResult): Listing {
  const { qos = [], modes } = result;
  const items = qos.toSorted((a, b) => modes.indexOf(a.mode) - modes.indexOf(b.mode));
  const note = 'The verdict holds only with these settings. Priority 0 is the most urgent.';
  return listingOf('QoS settings', note, items, [
    modeColumn(result),
    wordsOf(
      'Flow',
      (one) => `${describeFlowName({ ...one, mode: DEFAULT_MODE })}${one.twin ? ` (${one.twin + 1})` : ''}`,
    ),
    wordsOf('Level', ({ serviceLevel }) => serviceLevel),
    figuresOf('Memory priority', undefined, ({ memoryPriority }) => memoryPriority),
    figuresOf('Urgent below', 'bytes', ({ urgentBelowBytes }) => urgentBelowBytes),
    figuresOf('Regulator rate', 'MB/s', ({ regulator }) => regulator?.rateMBps, RATE_DIGITS),
    figuresOf('Regulator burst', 'bytes', ({ regulator }) => regulator?.burstBytes),
    figuresOf('Outstanding', undefined, ({ outstanding }) => outstanding),
    figuresOf('Weight', undefined, ({ weight }) => weight),
    wordsOf('Stalls', ({ stalls }) => stalls && 'yes'),
  ]);
}

export function qosHardwareListing({ qosHardware = [] }: DesignResult): Listing {
  const note =
    "What each initiator needs for QoS and for order, in the mode that needs most. It is part of the interfaces' area.";
  return listingOf('QoS hardware', note, qosHardware, [
    wordsOf('Initiator', ({ core }) => core),
    figuresOf('Reorder buffer', 'bytes', ({ reorderBytes }) => reorderBytes || undefined),
    figuresOf('Estimated area', 'µm²', ({ areaMm2 }) => 1e6 * areaMm2, 3),
  ]);
}
