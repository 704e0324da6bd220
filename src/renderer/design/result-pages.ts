import type { DesignResult } from '../../core/model/design-result.ts';

export type PageName = 'memories' | 'fifos' | 'core-ports' | 'qos' | 'headroom';

/** The tabs for what this result holds. */
export function resultPages(result: DesignResult): { value: PageName; label: string }[] {
  const { memories = [], addressMap = [], timelines = [], qos = [], qosHardware = [], bottlenecks = [] } = result;
  const hasFifos = result.flows.some(({ fifoBytes }) => fifoBytes);
  const pages: [PageName, string, boolean][] = [
    ['memories', memories.length > 0 ? 'Memories' : 'Addresses', memories.length + addressMap.length > 0],
    ['fifos', hasFifos ? 'FIFOs' : 'Rates', hasFifos || timelines.some(({ flows }) => flows.length > 0)],
    ['core-ports', 'Core ports', result.ports !== undefined],
    ['qos', 'QoS', qos.length + qosHardware.length > 0],
    ['headroom', 'Headroom', bottlenecks.length > 0],
  ];
  return pages.flatMap(([value, label, isHeld]) => (isHeld ? { value, label } : []));
}
