import { allNodes, permutation, type Pattern } from './pattern.ts';

export const overturn: Pattern = {
  name: 'overturn',
  description: 'To the opposite node: n to N − 1 − n, on a mesh of any size.',
  senders(input) {
    const last = allNodes(input).length - 1;
    return permutation(input, (node) => last - node);
  },
};
