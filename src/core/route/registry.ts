import { InputError } from '../model/input-error.ts';
import type { RoutingMethod } from './routing-method.ts';
import { xy } from './xy.ts';

export const ROUTING_METHODS: readonly RoutingMethod[] = [xy];

/** A selection function picks among the outputs that a method allows. Every method here allows exactly one. */
export const SELECTION_FUNCTIONS: readonly { name: string; description: string }[] = [];

export function routingMethod(name: string): RoutingMethod {
  const method = ROUTING_METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = ROUTING_METHODS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no routing method "${name}". On offer: ${names}.`);
}
