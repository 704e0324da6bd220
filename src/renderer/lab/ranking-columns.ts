import type { CloseUp, Ranked } from '../../core/model/ranking.ts';
import { numberColumn, textColumn, type Column } from '../widgets/columns.ts';
import { figure, NO_VALUE } from '../widgets/figures.ts';
import { endName, OUTCOMES } from './lab-columns.ts';

type Channel = CloseUp['channels'][number];
type Flow = CloseUp['flows'][number];

function shareColumn<Row>(
  title: string,
  share: (row: Row) => number | undefined,
  more: Partial<Column<Row>>,
): Column<Row> {
  const text = (row: Row): string => {
    const value = share(row);
    return value === undefined ? NO_VALUE : (100 * value).toFixed(1);
  };
  return numberColumn(title, '%', share, { text, ...more });
}

export const METHOD_COLUMNS: Column<Ranked>[] = [
  textColumn('Method', ({ name }) => name, 3.2),
  numberColumn('Latency', 'cycles', ({ atCommonRate }) => atCommonRate.meanLatencyCycles, {
    text: ({ atCommonRate: { outcome, meanLatencyCycles } }) =>
      outcome === 'measured' ? figure(meanLatencyCycles) : OUTCOMES[outcome].label,
    width: 1.1,
  }),
  numberColumn('Fairness', 'of links', ({ atCommonRate }) => atCommonRate.linkFairness, {
    hint: 'Mean ÷ standard deviation of the flits on the links. Higher is fairer',
    width: 1.05,
  }),
  numberColumn('Variation', 'of routers', ({ atCommonRate }) => atCommonRate.loadVariation, {
    hint: "Standard deviation ÷ mean of the routers' loads. Lower is more even",
    width: 1.1,
  }),
  shareColumn('Reordered', ({ atCommonRate }) => atCommonRate.reordering?.share, {
    hint: 'Packets that overtook an earlier one',
    width: 1.25,
  }),
  numberColumn('Buffer', 'flits', ({ atCommonRate }) => atCommonRate.reordering?.bufferFlits, {
    hint: 'The most that a core needs to put packets back in order',
    width: 0.8,
  }),
  numberColumn('Router', 'bits', ({ extraHardware }) => extraHardware.routerBits, {
    hint: 'The state that the method adds to each router',
    width: 0.85,
  }),
  numberColumn('Central', 'bits', ({ extraHardware }) => extraHardware.centralBits, {
    hint: 'The state of its central unit',
    width: 0.95,
  }),
  numberColumn('Wires', 'a link', ({ extraHardware }) => extraHardware.linkWires, {
    hint: 'What it adds beside each one-way link',
    width: 0.9,
  }),
];

const CARRIED = numberColumn<Channel | Flow>('Carried', 'flits/cycle', (row) => row.flitsPerCycle);
const P99 = numberColumn<Channel | Flow>('p99', 'cycles', (row) => row.p99Cycles);

export const CHANNEL_COLUMNS: Column<Channel>[] = [
  textColumn('Channel', ({ from, to }) => `${endName(from)} → ${endName(to)}`, 2.5),
  CARRIED,
  shareColumn('Load', (row) => row.utilisation, { hint: 'The share of the capacity in use' }),
  numberColumn('Mean', 'cycles', (row) => row.meanCycles, {
    hint: 'From when a head is sent until it leaves the buffer at the other end',
  }),
  P99,
];

export const RANKED_FLOW_COLUMNS: Column<Flow>[] = [
  textColumn('Flow', ({ source, destination }) => `${source} → ${destination ?? 'various'}`, 2.2),
  textColumn('Class', ({ serviceLevel }) => serviceLevel, 1.3),
  CARRIED,
  numberColumn('Mean', 'cycles', (row) => (row.saturated ? Number.MAX_VALUE : row.meanCycles), {
    text: (row) => (row.saturated ? 'saturated' : figure(row.meanCycles)),
  }),
  P99,
];
