import { BYTES, FREQUENCY } from '../../core/import/values/dimensions.ts';
import {
  idleInterconnectParameters,
  INTERCONNECT_DEFAULTS,
  type InterconnectChoice,
  type meshAdditionShape,
} from '../../core/model/interconnect.ts';
import type { OptionSpec } from './schema-options.ts';
import { asNumber, asQuantity, asText } from './value-parsers.ts';

const unless = (name: keyof typeof INTERCONNECT_DEFAULTS): string => `; ${INTERCONNECT_DEFAULTS[name]} if absent`;

export const MESH_ADDITION_OPTIONS: Record<keyof typeof meshAdditionShape, OptionSpec> = {
  interconnect: ['--interconnect <kind>', 'the plain mesh if absent; the three with a bus are for designs', asText],
  periodCycles: [
    '--period <cycles>',
    `bypass, reconfigurable: between two decisions${unless('periodCycles')}`,
    asNumber,
  ],
  setupCycles: ['--setup <cycles>', 'bypass: out of use in each period; 2% of it if absent', asNumber],
  reconfigurableShare: [
    '--split <share>',
    `reconfigurable: its share of each link's lanes${unless('reconfigurableShare')}`,
    asNumber,
  ],
  availabilityBits: [
    '--availability-bits <bits>',
    `predictive: the wires between neighbours${unless('availabilityBits')}`,
    asNumber,
  ],
  leastAvailability: [
    '--least-availability <flits>',
    `predictive: what a source waits for${unless('leastAvailability')}`,
    asNumber,
  ],
  interfaceFlits: [
    '--interface-memory <flits>',
    `predictive: where admitted packets wait${unless('interfaceFlits')}`,
    asNumber,
  ],
};

export const INTERCONNECT_OPTIONS: Record<keyof InterconnectChoice, OptionSpec> = {
  ...MESH_ADDITION_OPTIONS,
  busBits: ['--bus-bits <bits>', "the bus's width; the narrowest that does if absent", asNumber],
  busClockMHz: [
    '--bus-clock <frequency>',
    "the bus's clock; as fast as its wires and --clock allow if absent",
    asQuantity(FREQUENCY),
  ],
  busSegments: ['--bus-segments <count>', `segmented-bus: how many${unless('busSegments')}`, asNumber],
  busRank: ['--bus-rank <branches>', `benoc: of each station of the tree${unless('busRank')}`, asNumber],
  busMessageBytes: [
    '--bus-message <bytes>',
    `benoc: the longest that goes by bus${unless('busMessageBytes')}`,
    asQuantity(BYTES),
  ],
};

export function idleInterconnectWarnings(choice: InterconnectChoice): string[] {
  return idleInterconnectParameters(choice).map(
    (name) =>
      `${INTERCONNECT_OPTIONS[name][0].split(' ')[0]} has no effect with --interconnect ${choice.interconnect ?? 'mesh'}.`,
  );
}
