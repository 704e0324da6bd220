// The parts of a cycle that the plain mesh shares with its additions.

import { askForBus } from './additions/bus';
import { allocateSwitch } from './allocate-switch';
import { grantVcs } from './allocate-vcs';
import { options } from './options';
import { schedule } from './schedule';
import { takeRequests } from './sink';
import { hasWaitingRequests, inject, streamBody } from './source';
import { Core } from './state';

/** Returns 1 if the core has more to do in the next cycle. */
export function stepCore(core: Core, mayHaveBus: bool): i32 {
  if (streamBody(core)) return 1;
  if (core.replyQueues && hasWaitingRequests(core)) takeRequests(core);
  if (mayHaveBus && core.readyQueues & core.busQueues) askForBus(core);
  if (core.readyQueues) inject(core);
  const isTaking = core.replyQueues != null && hasWaitingRequests(core);
  if (isTaking) core.streaming = null;
  return (core.isActive = i32(core.readyQueues != 0 || isTaking));
}

/** Both allocators decide from the same state, so the VCs are claimed before the switch moves and granted after. */
export function moveFlits(claims: i32): void {
  const allocatesAtOnce = options().allocatesAtOnce;
  if (claims > 0 && allocatesAtOnce) grantVcs(claims);
  if (schedule().bidderCount > 0) allocateSwitch();
  if (claims > 0 && !allocatesAtOnce) grantVcs(claims);
}
