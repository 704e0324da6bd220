import type { DesignResult, PortResult } from '../../model/design-result.ts';
import { describePort } from '../../model/network.ts';
import { DEFAULT_SERVICE_LEVEL, inMode } from '../../model/requirements.ts';
import { formatPercent, utilisationOf } from '../floorplan-scene.ts';
import { markup, type Markup } from '../markup.ts';
import { count } from '../result-wording.ts';
import { figureColumn, fold, table, type TableColumn } from './table.ts';

const CARGO = { request: 'requests', response: 'responses', both: 'both classes' };

export function portSection({ links, corePorts, modes }: DesignResult): Markup {
  const columns: TableColumn<PortResult>[] = [
    { heading: 'Port', cell: describePort },
    figureColumn('Bits', (port) => port.widthBits),
    figureColumn('Capacity, MB/s', (port) => port.capacityMBps),
    { heading: 'VCs × depth in flits', cell: describeGroups },
    ...modes.map((mode) => ({
      heading: `Load${inMode(mode)}`,
      cell: (port: PortResult) => formatPercent(utilisationOf(port, mode)),
      isFigure: true,
    })),
  ];
  return markup`<p>Each port is one-way. Its load includes headers and requests.</p>
    ${links.length > 0 && fold(`${count(links.length, 'link')} between routers`, table(links, columns), 'closed')}
    ${fold(`${count(corePorts.length, 'port')} of cores`, table(corePorts, columns), 'closed')}`;
}

function describeGroups({ groups }: PortResult): string {
  return groups
    .map(({ serviceLevel, carries, vcs, bufferFlits }) => {
      const level = serviceLevel === DEFAULT_SERVICE_LEVEL ? '' : ` (${serviceLevel})`;
      return `${vcs} × ${bufferFlits} for ${CARGO[carries]}${level}`;
    })
    .join(', ');
}
