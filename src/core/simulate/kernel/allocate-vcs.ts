// VC allocation: separable, input first, one pass.

import { firstFrom } from './arbiter';
import { bid, stopAwaitingVc } from './bids';
import { enqueue } from './channel';
import { Slots } from './memory';
import { Channel, INDEX_BITS, INDEX_MASK, Router } from './state';

const KEY_MASK = (1 << (2 * INDEX_BITS)) - 1;
const CLAIMED = memory.data((KEY_MASK + 1) * sizeof<Channel>());

/** The output VCs that were claimed in the present round. */
function claimed(): Slots<Channel> {
  return changetype<Slots<Channel>>(CLAIMED);
}

function inputKey(channel: Channel): i32 {
  return (channel.port.inputIndex << INDEX_BITS) | (<i32>ctz(channel.bit));
}

/** Each waiting head chooses one free VC, and each VC keeps the best of its choosers as `owner`. Returns how many. */
export function claimVcs(router: Router): i32 {
  let count = 0;
  for (let inputs = router.waitingInputs; inputs; inputs &= inputs - 1) {
    const port = router.inputs.get(ctz(inputs));
    for (let vcs = port.waitingVcs; vcs; vcs &= vcs - 1) {
      const channel = port.channel(ctz(vcs));
      const wanted = channel.wanted;
      const free = wanted.freeVcs & wanted.vcMasks.get(channel.front!.trafficClass);
      if (!free) continue;
      const pointer = channel.choicePointer;
      const start = select<i32>(pointer & INDEX_MASK, 0, pointer >> INDEX_BITS == wanted.outputIndex);
      const output = wanted.channel(firstFrom(free, start));
      const rival = output.owner;
      if (!rival) {
        output.owner = channel;
        claimed().set(count++, output);
      } else if (
        ((inputKey(channel) - output.grantPointer) & KEY_MASK) <
        ((inputKey(rival) - output.grantPointer) & KEY_MASK)
      ) {
        output.owner = channel;
      }
    }
  }
  return count;
}

export function grantVcs(router: Router, count: i32): void {
  for (let at = 0; at < count; at++) {
    const output = claimed().get(at);
    const channel = output.owner!;
    const port = output.port;
    port.freeVcs &= ~output.bit;
    output.grantPointer = inputKey(channel) + 1;
    channel.choicePointer = ((port.outputIndex << INDEX_BITS) | (<i32>ctz(output.bit))) + 1;
    channel.output = output;
    enqueue(output, channel.front!);
    stopAwaitingVc(router, channel);
    if (output.credits > 0) bid(router, channel);
  }
}
