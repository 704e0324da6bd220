import { allNodes, type Pattern, type PatternInput, type Sender } from './pattern.ts';

export function uniformSenders(input: PatternInput, share: number): Sender[] {
  const destinations = { values: allNodes(input) };
  return destinations.values.map((source) => ({ source, share, destinations }));
}

export const uniform: Pattern = {
  name: 'uniform',
  description: 'Each packet goes to any node, its own included.',
  senders: (input) => uniformSenders(input, 1),
};
