// The agents of the ports' testbench: their numbers in a traffic file, and what both it and they must know.

import { memoryOf } from '../../memory/core-memory.ts';
import type { Design } from '../../model/design.ts';
import type { Core } from '../../model/requirements.ts';
import type { AddressRange } from '../../model/transaction-result.ts';
import { PAGE_BYTES } from '../../model/transactions.ts';
import { nsToCycles } from '../../model/units.ts';
import { hasPort, portClockMHz, subordinateCycles } from '../../protocol/ports.ts';
import { fixedServiceCycles, leastMemoryNs } from '../../protocol/target-times.ts';
import type { Blueprint } from '../design-netlist.ts';
import { hasPorts, type PortedNetlist } from '../ports/ported-netlist.ts';

export type PortedBlueprint = Blueprint & { netlist: PortedNetlist };

export function isPorted(blueprint: Blueprint): blueprint is PortedBlueprint {
  return hasPorts(blueprint.netlist);
}

const ROLES = ['read', 'write', 'source', 'sink', 'target'] as const;
export const CONDUCTOR = 0;
/** Streams have keys from this multiple of their sink's number on. */
export const KEYS_PER_SINK = 256;
/** A stress run changes only so much of each range. */
const KEPT_BYTES = 2 ** 15;

/** A core with no port is one agent, its `target`. */
export function agentOf(core: number, role: (typeof ROLES)[number]): number {
  return 1 + ROLES.length * core + ROLES.indexOf(role);
}

export function keptBytesOf({ rangeBytes }: AddressRange): number {
  return Math.min(KEPT_BYTES, rangeBytes);
}

/** A manager's copy of memory has this much for each of its ranges. */
export const SHADOW_BYTES = KEPT_BYTES + PAGE_BYTES;

/** In the core's own cycles. The testbench has no memories, so each answers as soon as it could answer a read of one burst. */
export function fixedDelayOf(core: Core, { requirements, settings }: Design): number {
  const memory = memoryOf(core, requirements);
  const clockMHz = portClockMHz(core, requirements, settings);
  const memoryCycles = memory
    ? Math.ceil(nsToCycles(leastMemoryNs(memory, settings.burstBytes, false), { clockMHz }))
    : 0;
  const ownCycles = hasPort(core, settings)
    ? subordinateCycles(core, requirements, settings)
    : Math.floor((fixedServiceCycles(core, 0, requirements, settings) * clockMHz) / settings.clockMHz);
  return ownCycles + memoryCycles;
}
