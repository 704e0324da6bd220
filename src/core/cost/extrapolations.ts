import { formatTile } from '../model/mesh.ts';
import { describeLink } from '../model/network.ts';
import { formatNumber } from '../model/units.ts';
import { switchSettingsOf } from '../protocol/ports.ts';
import type { CostInput, Hardware, HardwarePort, Router } from './hardware.ts';
import { switchDelayFo4, switchDelayModelOf } from './switch-delay.ts';

/** One sentence for each way in which the network exceeds what the technology was calibrated on. */
export function extrapolationsOf({ ports, routers }: Hardware, input: CostInput): string[] {
  const { settings, technology } = input;
  const { widthBits, vcsPerPort, wordsPerPort, clockMHz, ports: portsPerRouter } = technology.calibrated;
  const portKind = { noun: 'port', name: ({ port }: HardwarePort) => describeLink(port) };
  const routerKind = { noun: 'router', name: ({ tile }: Router) => `router ${formatTile(tile)}` };
  const buffered = ports.filter(({ receiver }) => receiver);
  const portsOf = ({ inputs, outputs }: Router): number => Math.max(inputs.length, outputs.length);
  const { terms, calibrated: timed } = switchDelayModelOf(technology);
  const untimed = [
    ...beyond(buffered, portKind, ({ port }) => port.lanes, timed.lanes, 'lanes'),
    ...beyond(ports, portKind, (port) => port.vcs, timed.vcsPerPort, 'VCs'),
    ...beyond(routers, routerKind, portsOf, timed.ports, 'ports'),
    ...beyond(
      routers,
      routerKind,
      (at) => Math.round(switchDelayFo4(at, switchSettingsOf(input), terms)),
      timed.delayFo4,
      'FO4',
    ),
  ];
  const sentences = [
    ...beyond(ports, portKind, (port) => port.widthBits, widthBits, 'bits'),
    ...beyond(ports, portKind, (port) => port.vcs, vcsPerPort, 'VCs'),
    ...beyond(buffered, portKind, (port) => port.words, wordsPerPort, 'words of buffer'),
    ...beyond(routers, routerKind, portsOf, portsPerRouter, 'ports'),
    ...untimed.map((sentence) => `For switch delay, ${sentence}`),
  ];
  if (settings.clockMHz > clockMHz) {
    sentences.push(
      `The clock of ${formatNumber(settings.clockMHz)} MHz is above the calibrated ${formatNumber(clockMHz)} MHz.`,
    );
  }
  return sentences;
}

function beyond<Part>(
  parts: Part[],
  kind: { noun: string; name: (part: Part) => string },
  sizeOf: (part: Part) => number,
  limit: number,
  unit: string,
): string[] {
  const over = parts.filter((part) => sizeOf(part) > limit);
  if (over.length === 0) return [];
  const largest = over.reduce((most, part) => (sizeOf(part) > sizeOf(most) ? part : most));
  const subject = over.length === 1 ? `1 ${kind.noun} has` : `${over.length} ${kind.noun}s have`;
  return [`${subject} more than the calibrated ${limit} ${unit}: ${kind.name(largest)} has ${sizeOf(largest)}.`];
}
