// How the settings form and the Lab both name the parameters of an interconnect.

import { INTERCONNECT_DEFAULTS, type InterconnectParameter } from '../../core/model/interconnect.ts';

const FIELDS: Record<InterconnectParameter, { label: string; unit?: string; hint: string; fallback?: string }> = {
  periodCycles: { label: 'Period', unit: 'cycles', hint: 'Between two decisions on the paths.' },
  setupCycles: {
    label: 'Setup',
    unit: 'cycles',
    hint: 'The layer is out of use for this long in each period.',
    fallback: '2% of it',
  },
  reconfigurableShare: { label: 'Split', hint: "The share of each link's lanes that is reconfigurable." },
  availabilityBits: { label: 'Availability', unit: 'bits', hint: 'The wires that tell it to a neighbour.' },
  leastAvailability: { label: 'Wait for', unit: 'flits', hint: 'The predicted room at which a source may send.' },
  interfaceFlits: { label: 'Interface memory', unit: 'flits', hint: 'Where admitted packets wait.' },
  busBits: { label: 'Bus width', unit: 'bits', hint: 'The narrowest that does, unless given.', fallback: 'automatic' },
  busClockMHz: {
    label: 'Bus clock',
    unit: 'MHz',
    hint: 'As fast as its wires and the clock allow, unless given.',
    fallback: 'automatic',
  },
  busSegments: { label: 'Segments', hint: 'Each has an equal share of the cores.' },
  busRank: { label: 'Branches', hint: 'Of each station of the tree.' },
  busMessageBytes: { label: 'Longest on bus', unit: 'bytes', hint: 'Longer bursts always take the mesh.' },
};

export function interconnectField(name: InterconnectParameter): {
  label: string;
  unit?: string;
  hint: string;
  fallback: string;
} {
  const defaults: Partial<Record<InterconnectParameter, number>> = INTERCONNECT_DEFAULTS;
  return { fallback: String(defaults[name]), ...FIELDS[name] };
}
