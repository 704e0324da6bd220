import type { DesignResult } from '../../model/design-result.ts';
import type { Design } from '../../model/design.ts';
import { formatMesh, formatTile } from '../../model/mesh.ts';
import { describePort } from '../../model/network.ts';
import type { Settings } from '../../model/settings.ts';
import { markup, type Markup } from '../markup.ts';

export function settingsSection({ settings, technology }: Design, { seed }: DesignResult): Markup {
  // A record over all the keys, so that a new setting cannot be left out of the report.
  const described: Record<keyof Settings, [string, string]> = {
    clockMHz: ['Clock', `${settings.clockMHz} MHz`],
    flitBits: ['Flit', `${settings.flitBits} bits`],
    laneChoices: ['Lanes on offer', settings.laneChoices.join(', ')],
    burstBytes: ['Default burst', `${settings.burstBytes} bytes`],
    arrivals: ['Arrivals', settings.arrivals],
    tileMm: ['Default tile', `${settings.tileMm} mm`],
    routing: ['Routing', settings.routing],
    routerCycles: ['Cycles in a router', String(settings.routerCycles)],
    flowControl: ['Flow control', settings.flowControl],
    scheme: ['Scheme', settings.scheme],
    capacity: ['Capacity', settings.capacity],
    objective: [
      'Objective',
      typeof settings.objective === 'number' ? `power weighted ${settings.objective}` : settings.objective,
    ],
    wireWeight: ['Weight of wire metal', String(settings.wireWeight)],
    envelope: ['Sized for', settings.envelope ? 'the envelope of all modes' : 'each mode'],
    linkClocksMHz: ['Slower link clocks', settings.linkClocksMHz.map((clock) => `${clock} MHz`).join(', ') || 'none'],
    vcs: ['VCs for each class', settings.vcs?.toString() ?? 'chosen by sizing'],
    maxLatencyNs: ['Default limit', settings.maxLatencyNs ? `${settings.maxLatencyNs} ns` : 'none'],
    percentile: ['Limits bind', settings.percentile ? `percentile ${settings.percentile}` : 'the mean'],
    mesh: ['Mesh', settings.mesh ? formatMesh(settings.mesh) : 'chosen by placement'],
    coresPerRouter: ['Cores on a router', String(settings.coresPerRouter)],
    blockedTiles: ['Blocked tiles', settings.blockedTiles.map(formatTile).join(' ') || 'none'],
    lockedPorts: ['Locked ports', settings.lockedPorts?.map(describePort).join(', ') || 'none'],
    effort: ['Effort', String(settings.effort)],
  };
  const entries = [...Object.values(described), ['Technology', technology.name], ['Seed', String(seed)]];
  return markup`<dl class="settings">${entries.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>\n`)}</dl>`;
}
