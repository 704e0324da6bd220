// One edge of a port's clock. Each stage acts before the one that feeds it, and so sees the registers as they were.

import { takeReplies, takeRequests } from './answer';
import { hasEdgeDue, keepAwake, takeAwake } from './clock';
import { complete } from './complete';
import { awaitsCredits, noticeCredits, returnCredits, reveal } from './crossing';
import { listen } from './listen';
import { stepRequester } from './request';
import { CorePort, READS, STREAMS, WRITES } from './state';
import { dispatch } from './talk';

/** Returns whether any had work. */
export function stepPorts(): bool {
  let port = takeAwake();
  const hasWork = port != null;
  while (port) {
    const next = port.nextAwake;
    noticeCredits(port);
    let isBusy: bool = true;
    for (; hasEdgeDue(port); port.edge++) isBusy = stepEdge(port);
    returnCredits(port);
    if (isBusy || awaitsCredits(port)) keepAwake(port);
    else port.isAwake = false;
    port = next;
  }
  return hasWork;
}

function stepEdge(port: CorePort): bool {
  if (port.inward) reveal(port.inward!.flits, port.edge);
  if (port.outward) reveal(port.outward!.credits, port.edge);
  dispatch(port);
  let work = i32(stepRequester(port, READS)) | i32(stepRequester(port, WRITES)) | i32(stepRequester(port, STREAMS));
  work |= i32(complete(port));
  takeRequests(port);
  work |= i32(listen(port)) | i32(takeReplies(port));
  return work != 0 || port.talkers.get(WRITES).part != null || port.requests.beatOf != null;
}
