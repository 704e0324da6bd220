// What a network has beyond its switches if some cores have ports.

import { addressMapOf } from '../memory/address-map.ts';
import type { Draft } from '../model/draft.ts';
import type { HeaderFlits } from '../model/scenario.ts';
import type { AddressRange } from '../model/transaction-result.ts';
import type { Demand } from './demand.ts';
import { bitsFor, headerFlitsOf } from './port-headers.ts';
import { portPlansOf, type PortPlans } from './port-plan.ts';
import { flitLogOf, hasPort } from './ports.ts';
import { registerMapOf, type RegisterMap } from './register-map.ts';

const LEAST_ADDRESS_BITS = 32;

export interface Ports extends PortPlans {
  flitLog: number;
  addressBits: number;
  headers: HeaderFlits;
  addressMap: AddressRange[];
  registers: RegisterMap;
}

/** Nothing if no flow has a port at an end. */
export function portsOf(draft: Draft, { transfers }: Demand): Ports | undefined {
  const { requirements, settings } = draft;
  const plans = portPlansOf(draft, transfers);
  if (!plans) return undefined;
  const addressMap = addressMapOf(requirements);
  const top = addressMap.reduce((most, { baseAddress, rangeBytes }) => Math.max(most, baseAddress + rangeBytes), 0);
  const built = [...plans.byCore.values()].filter(({ core }) => hasPort(core, settings));
  return {
    ...{ ...plans, addressMap, flitLog: flitLogOf(settings), headers: headerFlitsOf(requirements, settings) },
    addressBits: Math.max(LEAST_ADDRESS_BITS, bitsFor(top)),
    registers: registerMapOf(built, draft),
  };
}
