// Keeps each router's masks of waiting and bidding VCs true as flits and credits come and go.

import { outputTowards } from './host';
import { Slots } from './memory';
import { options } from './options';
import { Channel, Packet, Port, Router } from './state';

export function bid(router: Router, channel: Channel): void {
  const port = channel.port;
  port.biddingVcs |= channel.bit;
  router.biddingInputs |= 1 << port.inputIndex;
}

export function withdrawBid(router: Router, channel: Channel): void {
  const port = channel.port;
  const others = port.biddingVcs & ~channel.bit;
  port.biddingVcs = others;
  router.biddingInputs &= ~(u32(others == 0) << port.inputIndex);
}

/** A head has reached the front of its FIFO. */
export function awaitVc(router: Router, channel: Channel): void {
  const port = channel.port;
  channel.wanted = nextPort(router, channel.front!);
  port.waitingVcs |= channel.bit;
  router.waitingInputs |= 1 << port.inputIndex;
}

export function stopAwaitingVc(router: Router, channel: Channel): void {
  const port = channel.port;
  const others = port.waitingVcs & ~channel.bit;
  port.waitingVcs = others;
  router.waitingInputs &= ~(u32(others == 0) << port.inputIndex);
}

function nextPort(router: Router, packet: Packet): Port {
  const route = packet.route;
  if (route) {
    packet.route = changetype<Slots<Port>>(changetype<usize>(route) + sizeof<Port>());
    return route.get(0);
  }
  const target = packet.destination.routerId;
  if (target == router.id) return packet.destination.ejection;
  const known = options().knownOutputs;
  const entry = target * options().routerCount + router.id;
  if (known.get(entry) == 0) known.set(entry, <u8>(outputTowards(router.id, target) + 1));
  return router.outputs.get(known.get(entry) - 1);
}
