// What the app, the command line and the report say of a design's cost beyond its area and power.

import type { DesignResult } from '../model/design-result.ts';
import { formatNumber } from '../model/units.ts';
import { domainFacts } from './domain-wording.ts';
import type { Fact } from './interconnect-wording.ts';

export interface AreaBound {
  label: string;
  /** What it bounds, in a few words. */
  scope: string;
  areaMm2: number;
  meaning: string;
}

type Bounded = Pick<DesignResult, 'lowerBoundAreaMm2' | 'sizingBoundAreaMm2' | 'interfaceAreaMm2'>;

/** A stored result that counts no interfaces has the sizing bound under the other's name. */
export function sizingBoundOf(result: { [Name in keyof Bounded]?: number | null }): number | undefined {
  return (result.interfaceAreaMm2 === undefined ? result.lowerBoundAreaMm2 : result.sizingBoundAreaMm2) ?? undefined;
}

export function areaBounds(result: Bounded): AreaBound[] {
  return [
    {
      label: 'Sizing bound',
      scope: 'these routes',
      areaMm2: sizingBoundOf(result),
      meaning:
        'No sizing of these switches and links carries the bandwidth on these routes in less, even with no latency ' +
        'limits. Another placement, or more cores on a switch, may.',
    },
    {
      label: 'Lower bound',
      scope: 'any network',
      areaMm2: result.interfaceAreaMm2 === undefined ? undefined : result.lowerBoundAreaMm2,
      meaning:
        'No interconnect carries the bandwidth in less at this clock and flit width, whatever its kind, placement and ' +
        "routes. It counts only each core's own ports, so real designs lie well above it.",
    },
  ].filter((bound): bound is AreaBound => bound.areaMm2 !== undefined);
}

export function costFacts(result: DesignResult): Fact[] {
  const { interfaceAreaMm2, rtlAreaMm2, maxClockMHz, reordering, qosHardware } = result;
  const more = qosHardware?.length
    ? ', with their QoS and ordering'
    : reordering?.bufferFlits
      ? ' and reorder buffers'
      : '';
  const parts = `the cores' network interfaces${more}`;
  const facts: (Fact | false)[] = [
    interfaceAreaMm2 !== undefined && ['Interfaces', `Another ${formatNumber(interfaceAreaMm2)} mm², in ${parts}.`],
    rtlAreaMm2 !== undefined && [
      'Verilog',
      `An estimated ${formatNumber(rtlAreaMm2)} mm² of cells after synthesis, interfaces included.`,
    ],
    maxClockMHz !== undefined && [
      'Clock',
      `The switches${result.ports ? ', ports' : ''} and wires allow an estimated ${formatNumber(maxClockMHz)} MHz.`,
    ],
  ];
  return [...facts.filter((fact) => fact !== false), ...domainFacts(result)];
}
