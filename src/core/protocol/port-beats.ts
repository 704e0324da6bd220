// The beats in which a manager moves a flow's bursts, and what its regulator is charged for them.

import { sumOver } from '../math/sums.ts';
import type { Core } from '../model/requirements.ts';
import type { AddressWalk } from '../model/scenario.ts';
import { PAGE_BYTES } from '../model/transactions.ts';
import { sampleOf } from './address-walk.ts';
import type { Initiation } from './initiations.ts';
import { isWordOnly } from './ports.ts';

/** A regulator's rate is a whole number of these parts of a byte in each cycle. */
export const RATE_UNITS = 2 ** 16;
export const MOST_RATE = 2 ** 24 - 1;

export interface CorePort {
  core: Core;
  portLog: number;
  portMHz: number;
}

/** Full beats, unless the whole burst fits a smaller one. The kernel's `sizeOf` does the same. */
export function beatLogOf(address: number, bytes: number, { core, portLog }: Omit<CorePort, 'portMHz'>): number {
  let log = isWordOnly(core) ? portLog : 0;
  while (log < portLog && (address % 2 ** log) + bytes > 2 ** log) log++;
  return log;
}

/** For each burst of a sample: its bytes, and those of the beats that hold them. */
export function carriedBytesOf(
  walk: AddressWalk,
  manager: Omit<CorePort, 'portMHz'>,
): [bytes: number, carried: number][] {
  return sampleOf(walk, PAGE_BYTES).map(({ address, bytes }) => {
    const beatBytes = 2 ** beatLogOf(address, bytes, manager);
    return [bytes, beatBytes * Math.ceil(((address % beatBytes) + bytes) / beatBytes)];
  });
}

/** The longest packet of a stream. */
export function streamBeatsOf(burstBytes: number, portLog: number): number {
  return Math.ceil(Math.min(PAGE_BYTES, burstBytes) / 2 ** portLog);
}

/**
 * The registers of a flow's regulator, at `share` of its rate. A port counts whole beats, and a stream's longest packet
 * of `streamBeats`, so both grow by what those hold beyond the flow's own bytes.
 */
export function regulatorRegistersOf(
  { qos: { regulator }, walk, flow }: Initiation,
  manager: CorePort,
  { share = 1, streamBeats = 0 } = {},
): { rate: number; burstBytes: number } | undefined {
  if (!regulator) return undefined;
  const sizes =
    flow.kind === 'stream'
      ? [[walk.burstBytes, streamBeats * 2 ** manager.portLog * Math.ceil(walk.burstBytes / PAGE_BYTES)]]
      : carriedBytesOf(walk, manager);
  const growth = sumOver(sizes, ([, carried]) => carried) / sumOver(sizes, ([bytes]) => bytes);
  return {
    rate: Math.min(MOST_RATE, Math.ceil((RATE_UNITS * share * growth * regulator.rateMBps) / manager.portMHz)),
    burstBytes: Math.ceil(growth * regulator.burstBytes),
  };
}
