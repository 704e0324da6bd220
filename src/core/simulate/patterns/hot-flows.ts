import { createRandom, deriveSeed, type Random } from '../../model/random.ts';
import { allNodes, undefinedOn, type Pattern } from './pattern.ts';
import { uniformSenders } from './uniform.ts';

const NODES_PER_HOT_FLOW = 8;

export const hotFlows: Pattern = {
  name: 'hot-flows',
  description: 'A few pairs, drawn from the seed, carry a share of all traffic. The rest is uniform.',
  senders(input) {
    const nodes = shuffled(allNodes(input), createRandom(deriveSeed(input.seed, 'hot flows')));
    const count = input.hotFlows ?? Math.ceil(nodes.length / NODES_PER_HOT_FLOW);
    if (nodes.length < 2 || count > nodes.length) {
      const reason = `${count} hot flows need at least ${Math.max(2, count)} nodes, and it has ${nodes.length}`;
      throw undefinedOn(input, 'hot-flows', reason);
    }
    // No two hot flows share a source or a destination, and none stays at home.
    const hot = nodes.slice(0, count).map((source, at) => ({
      source,
      share: (input.hotShare * nodes.length) / count,
      destinations: { values: [nodes[(at + Math.floor(nodes.length / 2)) % nodes.length]] },
    }));
    return [...hot, ...uniformSenders(input, 1 - input.hotShare)];
  },
};

function shuffled(nodes: number[], random: Random): number[] {
  return nodes
    .map((node) => ({ node, key: random.fraction() }))
    .sort((a, b) => a.key - b.key)
    .map(({ node }) => node);
}
