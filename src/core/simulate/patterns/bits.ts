import { allNodes, permutation, undefinedOn, type Pattern } from './pattern.ts';

function bitPattern(name: string, description: string, image: (node: number, bits: number) => number): Pattern {
  return {
    name,
    description,
    senders(input) {
      const count = allNodes(input).length;
      if ((count & (count - 1)) !== 0) {
        throw undefinedOn(
          input,
          name,
          `it works on the bits of a node's number, and ${count} nodes are not a power of two`,
        );
      }
      return permutation(input, (node) => image(node, 31 - Math.clz32(count)) & (count - 1));
    },
  };
}

export const bitcomp = bitPattern('bitcomp', "Every bit of the node's number inverted.", (node) => ~node);

export const bitrev = bitPattern('bitrev', "The bits of the node's number in reverse.", (node, bits) => {
  let reversed = 0;
  for (let bit = 0; bit < bits; bit++) reversed = (reversed << 1) | ((node >> bit) & 1);
  return reversed;
});

export const shuffle = bitPattern(
  'shuffle',
  "The bits of the node's number rotated left by one.",
  (node, bits) => (node << 1) | (node >> (bits - 1)),
);
