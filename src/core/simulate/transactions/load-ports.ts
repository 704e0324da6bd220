import { isSwitch } from '../../model/network.ts';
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
  fabric.links.forEach((link, at) => {
    const [from, to] = [link.from, link.to].map((end) => (isSwitch(end) ? 0 : ported.get(end)));
    if (!link.clocks || from === undefined || to === undefined) return;
    const { isOnSendersClock, periods } = foreignWire(link, link.clocks);
    const [near, far] = isOnSendersClock ? [periods, 0] : [0, periods];
    kernel.addCrossing(
      loaded.links[at],
      from,
      to,
      link.clocks.crosses,
      near,
      far,
      fabric.routerCycles - allocationCycles(fabric),
    );
  });
}
