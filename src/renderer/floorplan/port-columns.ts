import { utilisationOf } from '../../core/export/floorplan-scene.ts';
import type { PortResult } from '../../core/model/design-result.ts';
import { formatTile } from '../../core/model/mesh.ts';
import { isTile, type Endpoint } from '../../core/model/network.ts';
import { numberColumn, textColumn, type Column } from '../widgets/columns.ts';
import { whole } from '../widgets/figures.ts';

function endName(end: Endpoint): string {
  return isTile(end) ? formatTile(end) : end;
}

export function portColumns(mode: string | undefined): Column<PortResult>[] {
  return [
    textColumn('Port', ({ from, to }) => `${endName(from)} → ${endName(to)}`, 2.2),
    numberColumn('Width', 'bits', (port) => port.widthBits),
    numberColumn('VCs', undefined, (port) => port.vcs, { width: 0.8, hint: 'The most that one class has' }),
    numberColumn('Depth', 'flits', (port) => port.bufferFlits, { text: (port) => whole(port.bufferFlits) }),
    numberColumn('Load', '%', (port) => utilisationOf(port, mode), {
      text: (port) => (100 * utilisationOf(port, mode)).toFixed(1),
      hint: 'The share of the capacity that the traffic takes, headers and requests included',
    }),
  ];
}
