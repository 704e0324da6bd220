// Where a part comes back from a target's memory to its port.

import { append, Part } from '../transactions/state';
import { wakePort } from './clock';
import { CorePort } from './state';

export function isWrite(part: Part): bool {
  return part.transaction.source.isWrite;
}

/** Its memory is done with it, or it has none. The subordinate answers reads in this order, and so writes. */
export function offerReply(port: CorePort, part: Part): void {
  wakePort(port);
  part.readyEdge = port.edge + (port.isWordOnly ? 1 : port.subordinateCycles);
  append(isWrite(part) ? port.writeResponses : port.readData, part);
}
