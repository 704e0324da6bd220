// The cores that meet the network by their own protocol, and what their ports are like. Widths are logarithms of bytes,
// as AxSIZE is.

import { serviceNsOf } from '../memory/core-memory.ts';
import { ownClockMHz, type WithDomains } from '../model/domains.ts';
import type { Core, Flow, Requirements } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { nsToCycles } from '../model/units.ts';

/** Of a protocol without bursts, if the core gives no interface. */
const WORD_BYTES = 4;
export const WIDEST_PORT_LOG = 7;
const LEAST_FLIT_BITS = 32;
/** The most beats of an AXI4 burst. */
export const BURST_BEATS = 256;
const ROUNDING = 1e-9;

type Flits = Pick<Settings, 'flitBits'>;

export function isWordOnly({ protocol }: Core): boolean {
  return protocol === 'AXI4-Lite' || protocol === 'APB';
}

export function wordBytesOf(core: Core): number {
  return core.interface ? Math.ceil(core.interface.widthBits / 8) : WORD_BYTES;
}

const isBusWidth = (bits: number, least: number): boolean =>
  bits >= least && bits <= 8 << WIDEST_PORT_LOG && (bits & (bits - 1)) === 0;

/** What keeps a core that names a protocol from having a port. It is then simulated as one that sends packets itself. */
export function portObstacleOf({ name, interface: own }: Core, { flitBits }: Flits): string | undefined {
  if (!isBusWidth(flitBits, LEAST_FLIT_BITS))
    return `AXI and APB ports need flits of 32, 64, 128, 256, 512 or 1,024 bits, and not ${flitBits}.`;
  return own && !isBusWidth(own.widthBits, 8)
    ? `The interface of "${name}" has ${own.widthBits} bits, and an AXI or APB port a power of two from 8 to 1,024.`
    : undefined;
}

export function hasPort(core: Core | undefined, settings: Flits): boolean {
  return core?.protocol !== undefined && portObstacleOf(core, settings) === undefined;
}

export function flitLogOf({ flitBits }: Flits): number {
  return Math.log2(flitBits / 8);
}

/** Whatever its links are sized to. A core with no port has beats of one flit. */
export function leastPortLog(core: Core, settings: Flits): number {
  return hasPort(core, settings) && (core.interface ?? isWordOnly(core))
    ? Math.log2(wordBytesOf(core))
    : flitLogOf(settings);
}

/**
 * A core that gives no interface gets a port as wide as the wider of its links, which has `lanes`, but no wider than a
 * stripe of a group. One whose interface is faster than the clock that it runs on gets the same bandwidth by width.
 */
export function portLogOf(
  core: Core,
  lanes: number,
  given: Pick<Requirements, 'cores' | 'domains'>,
  settings: Pick<Settings, 'flitBits' | 'clockMHz'>,
): number {
  const least = leastPortLog(core, settings);
  if (!hasPort(core, settings) || isWordOnly(core)) return least;
  const factor = core.interface ? core.interface.clockMHz / portClockMHz(core, given, settings) : lanes;
  const widest = Math.min(WIDEST_PORT_LOG, Math.log2(summaryOf(given.cores).stripeBytes));
  return Math.max(least, Math.min(widest, least + Math.ceil(Math.log2(factor) - ROUNDING)));
}

export function portClockMHz(core: Core, given: WithDomains, { clockMHz }: Pick<Settings, 'clockMHz'>): number {
  return ownClockMHz(given, core) ?? clockMHz;
}

/**
 * In its port's cycles: from a request to its response, or for a subordinate without bursts, those of each transfer. A
 * slower interface that has no clock domain stretches a transfer.
 */
export function subordinateCycles(core: Core, given: WithDomains, settings: Pick<Settings, 'clockMHz'>): number {
  const clockMHz = portClockMHz(core, given, settings);
  const service = nsToCycles(serviceNsOf(core), { clockMHz });
  if (!isWordOnly(core)) return Math.max(1, Math.ceil(service));
  const stretch = Math.max(1, clockMHz / (core.interface?.clockMHz ?? clockMHz));
  return Math.max(2, Math.ceil(service + (core.protocol === 'APB' ? 2 : 1) * stretch - ROUNDING));
}

/**
 * The cycles that the registers of each port add to a transaction in an empty network, in that port's own. A read through
 * a reorder buffer takes `reordering` more.
 */
export const PORT_CYCLES: Record<Flow['kind'], { initiator: number; target: number }> & { reordering: number } = {
  read: { initiator: 4, target: 2 },
  write: { initiator: 6, target: 3 },
  stream: { initiator: 2, target: 1 },
  reordering: 2,
};

interface Summary {
  stripeBytes: number;
  hasProtocol: boolean;
}

/** Searches ask for these with every price. */
const summaries = new WeakMap<Core[], Summary>();

function summaryOf(cores: Core[]): Summary {
  let summary = summaries.get(cores);
  if (!summary) {
    summary = {
      stripeBytes: cores.reduce((least, core) => Math.min(least, core.interleaveBytes ?? Infinity), Infinity),
      hasProtocol: cores.some(({ protocol }) => protocol !== undefined),
    };
    summaries.set(cores, summary);
  }
  return summary;
}

/** Beside its data, a flit of a network with ports has a strobe for each byte and one bit for TLAST. */
export function sideBitsOf({ cores }: Pick<Requirements, 'cores'>, { flitBits }: Flits): number {
  return summaryOf(cores).hasProtocol && isBusWidth(flitBits, LEAST_FLIT_BITS) ? flitBits / 8 + 1 : 0;
}

/** What one lane of a link, and one place of a buffer, is built for. */
export function laneBitsOf(brief: { requirements: Pick<Requirements, 'cores'>; settings: Flits }): number {
  return brief.settings.flitBits + sideBitsOf(brief.requirements, brief.settings);
}

/** The settings as a switch has them, whose flit is a whole lane. */
export function switchSettingsOf(brief: {
  requirements: Pick<Requirements, 'cores'>;
  settings: Settings;
}): Pick<Settings, 'flitBits' | 'routerCycles'> {
  const flitBits = laneBitsOf(brief);
  return flitBits === brief.settings.flitBits
    ? brief.settings
    : { flitBits, routerCycles: brief.settings.routerCycles };
}
