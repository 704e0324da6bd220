import { InputError } from '../../model/input-error.ts';
import { allNodes, type Pattern } from './pattern.ts';

export const table: Pattern = {
  name: 'table',
  description: 'The flows of a table, each with its own share of the rate.',
  senders(input) {
    const count = allNodes(input).length;
    if (!input.table) throw new InputError('The pattern table needs its flows, as in --table "0>5:1 2>3:0.5".');
    return input.table.map(({ source, destination, share }) => {
      if (Math.max(source, destination) >= count) {
        throw new InputError(
          `The flow ${source}>${destination} names a node that the mesh lacks: it has 0 to ${count - 1}.`,
        );
      }
      return { source, share, destinations: { values: [destination] } };
    });
  },
};
