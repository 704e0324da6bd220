// The clocks of the top module, and which of them each core and each pin is on.

import { ownClockMHz } from '../model/domains.ts';
import type { Brief } from '../model/draft.ts';
import { CLOCKED, identifiersFor, type Pin } from './verilog.ts';

/** The pins of a clock and of its reset. */
export type Clocked = typeof CLOCKED;

export interface DomainClock {
  domain: string;
  clockMHz: number;
  /** Its period in the network's cycles. */
  cycles: number;
  pins: Clocked;
}

/** A pin of the top module, with the pin of the clock that it is synchronous to. */
export interface ClockedPin extends Pin {
  clock: string;
}

/** By the name of each core that is not on the network's clock. The cores of a domain share one object. */
export function coreClocksOf({
  requirements,
  settings,
}: Pick<Brief, 'requirements' | 'settings'>): Map<string, DomainClock> {
  const names = (requirements.domains ?? []).map(({ name }) => name);
  const identifiers = identifiersFor(names, 'domain');
  return new Map(
    names.flatMap((domain, at) => {
      const clockMHz = ownClockMHz(requirements, { clockDomain: domain });
      if (clockMHz === undefined) return [];
      const pins = { clk: `${identifiers[at]}_clk`, rst: `${identifiers[at]}_rst` };
      const clock = { domain, clockMHz, cycles: settings.clockMHz / clockMHz, pins };
      return requirements.cores
        .filter(({ clockDomain }) => clockDomain === domain)
        .map(({ name }) => [name, clock] as const);
    }),
  );
}

/** What the core's interface runs on. An absent core stands for a switch. */
export function clockedOf(core: { clock?: DomainClock } | undefined): Clocked {
  return core?.clock?.pins ?? CLOCKED;
}

/** The network's first. */
export function everyClock({ clocks }: { clocks: DomainClock[] }): Clocked[] {
  return [CLOCKED, ...clocks.map(({ pins }) => pins)];
}

/** Each clock and its reset. */
export function clockPins(netlist: { clocks: DomainClock[] }): ClockedPin[] {
  return everyClock(netlist).flatMap(({ clk, rst }) =>
    [clk, rst].map((name) => ({ name, bits: 1, isInput: true, clock: clk })),
  );
}
