import { isSwitch, type Endpoint } from '../../model/network.ts';
import type { Fabric, HeaderFlits } from '../../model/scenario.ts';
import { allocationCycles, foreignWire } from '../../protocol/timing.ts';
import type { Kernel } from '../kernel-exports.ts';
import type { LoadedFabric } from '../load-fabric.ts';

export function loadPorts(
  kernel: Kernel,
  fabric: Fabric,
  loaded: LoadedFabric,
  format: HeaderFlits & { flitBits: number },
): void {
  kernel.setHeaders(Math.log2(format.flitBits / 8), format.request, format.data, format.response, format.stream);
  const ported = new Map<string, number>();
  fabric.cores.forEach(({ name, port, requestSlots }, at) => {
    if (!port) return;
    kernel.addCorePort(
      loaded.cores[at],
      port.log,
      port.periodCycles,
      port.isWordOnly,
      port.subordinateCycles,
      requestSlots,
    );
    ported.set(name, loaded.cores[at]);
  });
  // 0 for an end that acts in each of the network's cycles. The edges of any other core with no port are not followed.
  const endOf = (end: Endpoint, periodCycles: number): number | undefined =>
    isSwitch(end) ? 0 : (ported.get(end) ?? (periodCycles === 1 ? 0 : undefined));
  fabric.links.forEach((link, at) => {
    if (!link.clocks) return;
    const from = endOf(link.from, link.clocks.fromCycles);
    const to = endOf(link.to, link.clocks.toCycles);
    if (from === undefined || to === undefined || (!from && !to)) return;
    const { isOnSendersClock, periods } = foreignWire(link, link.clocks);
    const [near, far] = isOnSendersClock ? [periods, 0] : [0, periods];
    kernel.addCrossing(
      loaded.links[at],
      from,
      to,
      link.clocks.crosses,
      near,
      far,
      isSwitch(link.from) ? fabric.routerCycles - allocationCycles(fabric) : 1,
    );
  });
}
