/** What holds for the whole network, at a fixed address. */
@unmanaged
class Options {
  /** A one-cycle router allocates a VC and the switch in the same cycle. */
  allocatesAtOnce: bool;
  usesWait: bool;
  /** Without them every offer is of one flit, and is its input's first choice. */
  hasWidePorts: bool;
  /** Keep buffer occupancy and crossing times. */
  isDetailed: bool;
  reportsArrivals: bool;
  recordsOrder: bool;
  /** The routers choose outputs or VCs, by the code under `routing/`. */
  isRouted: bool;
  /** There is a bus, a shortcut, injection control or posted traffic, which the code under `additions/` runs. */
  hasAdditions: bool;
}

const OPTIONS = memory.data(offsetof<Options>(), 16);

export function options(): Options {
  return changetype<Options>(OPTIONS);
}
