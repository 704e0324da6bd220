import type { Demand, ModeTraffic } from '../model/draft.ts';
import type { RoutedTransfer } from '../model/paths.ts';

/** The flits a cycle that a transfer puts on a port, both ways of a read included. */
export function flitsOn(port: number, { paths, perCycle }: RoutedTransfer): number {
  return paths.reduce((sum, { ports, message }) => sum + (ports.includes(port) ? perCycle * message.flits : 0), 0);
}

/** The flows that take a port in one mode, the heaviest first. */
export function sharersOf(port: number, { flows }: ModeTraffic, { transfers }: Demand): number[] {
  const flitsOf = (flow: number): number => flitsOn(port, transfers[flow]);
  return flows.filter((flow) => flitsOf(flow) > 0).sort((a, b) => flitsOf(b) - flitsOf(a));
}
