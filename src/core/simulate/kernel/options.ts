import { Slots } from './memory';

/** What holds for the whole network, at a fixed address. */
@unmanaged
class Options {
  /** A one-cycle router allocates a VC and the switch in the same cycle. */
  allocatesAtOnce: bool;
  usesWait: bool;
  /** Keep buffer occupancy and crossing times. */
  isDetailed: bool;
  reportsArrivals: bool;
  routerCount: i32;
  /** The routing relation's answers by destination and router: the output plus one, or 0 until first needed. */
  knownOutputs: Slots<u8>;
}

const OPTIONS = memory.data(offsetof<Options>(), 16);

export function options(): Options {
  return changetype<Options>(OPTIONS);
}
