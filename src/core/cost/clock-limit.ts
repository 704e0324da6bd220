// The fastest clock that a network's switches, ports and wires allow.

import { ownClockMHz } from '../model/domains.ts';
import { isSwitch, type Link } from '../model/network.ts';
import { hasPort, switchSettingsOf } from '../protocol/ports.ts';
import { type CostInput, type Hardware, hardwareOf, type Router } from './hardware.ts';
import { timedPorts } from './port-delay.ts';
import { fo4NsOf, switchDelayNs } from './switch-delay.ts';

/** Keeps a wire of exactly the reach within its clock. */
const ROUNDING = 1e-9;

export interface ClockLimit {
  /** Infinite where there are no switches. */
  maxClockMHz: number;
  isMet: boolean;
  /** The switch or the core's port that sets it, or the link with the longest stretch between two registers. */
  slowest?: { router: Router } | { core: string } | { link: Link; lengthMm: number };
  /** Those that are too slow for a clock of their own. */
  slowPorts: SlowPort[];
}

export interface SlowPort {
  core: string;
  domain: string;
  clockMHz: number;
  maxClockMHz: number;
  /** It is too slow even with links of one lane and one VC. */
  isBeyondSizing: boolean;
}

export function clockLimitOf(input: CostInput, { ports, routers }: Hardware = hardwareOf(input)): ClockLimit {
  const { requirements, network, settings, technology } = input;
  const cores = timedPorts(requirements, settings, network.ports).map(({ core, fo4, leastFo4 }) => ({
    slowest: { core: core.name },
    domain: core.clockDomain,
    leastNs: leastFo4 * fo4NsOf(technology),
    delayNs: fo4 * fo4NsOf(technology),
    clockMHz: ownClockMHz(requirements, core),
  }));
  const slowPorts = cores.flatMap(({ slowest, domain, leastNs, delayNs, clockMHz = 0 }) =>
    domain !== undefined && clockMHz * delayNs > 1000
      ? { ...slowest, domain, clockMHz, maxClockMHz: 1000 / delayNs, isBeyondSizing: clockMHz * leastNs > 1000 }
      : [],
  );
  const parts = [
    ...cores.filter(({ clockMHz }) => clockMHz === undefined),
    ...routers.map((router) => ({
      slowest: { router },
      delayNs: switchDelayNs(router, switchSettingsOf(input), technology),
    })),
    ...ports.map(({ port: link, lengthMm }) => ({
      slowest: { link, lengthMm },
      delayNs: lengthMm / (link.pipelineStages + 1) / technology.wire.reachMmPerNs,
    })),
  ];
  if (parts.length === 0) return { maxClockMHz: Infinity, isMet: true, slowPorts };
  const { slowest, delayNs } = parts.reduce((worst, part) => (part.delayNs > worst.delayNs ? part : worst));
  const maxClockMHz = 1000 / delayNs;
  const isMet = allows(maxClockMHz, settings.clockMHz) && slowPorts.length === 0;
  return { maxClockMHz, isMet, slowest, slowPorts };
}

function allows(maxClockMHz: number, clockMHz: number): boolean {
  return clockMHz <= maxClockMHz * (1 + ROUNDING);
}

/** By OpenSTA: an interface that sends several groups of VCs gives out its lanes one after another. */
const SHARED_INTERFACE_FO4 = { registers: 4, lane: 11 };

/** The links of cores with no port whose interfaces are likely to miss the clock. They are no part of the limit, being the cores'. */
export function slowInterfaces({ requirements, network, settings, technology }: CostInput): Link[] {
  const ported = new Set(requirements.cores.flatMap((core) => (hasPort(core, settings) ? core.name : [])));
  const { registers, lane } = SHARED_INTERFACE_FO4;
  const cycleFo4 = 1000 / settings.clockMHz / fo4NsOf(technology);
  return network.ports.filter(
    ({ from, lanes, groups }) =>
      !isSwitch(from) && !ported.has(from) && groups.length > 1 && registers + lane * lanes > cycleFo4,
  );
}

export function meetsClock(input: CostInput): boolean {
  return clockLimitOf(input).isMet;
}

/** What a search asks: whether no other sizes could do more for the clocks. A verdict needs `meetsClock`. */
export function isSizedForClock(input: CostInput): boolean {
  const { maxClockMHz, slowPorts } = clockLimitOf(input);
  return allows(maxClockMHz, input.settings.clockMHz) && slowPorts.every(({ isBeyondSizing }) => isBeyondSizing);
}

/** The share of a cycle by which the switch is too slow, or 0. */
export function overrunOf(router: Router, input: CostInput): number {
  return Math.max(
    0,
    (switchDelayNs(router, switchSettingsOf(input), input.technology) * input.settings.clockMHz) / 1000 - 1,
  );
}
