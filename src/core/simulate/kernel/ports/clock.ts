// Which ports have work, and the edges of their clocks. Edge k falls in cycle ⌈k × period⌉, as on a link.

import { schedule } from '../schedule';
import { CorePort } from './state';

/** So that rounding never puts off an edge that falls exactly on a cycle. */
const SHADE = 1 - 4e-15;

let firstAwake: CorePort | null = null;

export function wakePort(port: CorePort): void {
  if (port.isAwake) return;
  port.edge = max(port.edge, floor((schedule().now - 1) / (port.period * SHADE)) + 1);
  keepAwake(port);
}

export function keepAwake(port: CorePort): void {
  port.isAwake = true;
  port.nextAwake = firstAwake;
  firstAwake = port;
}

/** Returns the list of those that are awake, and begins a new one. */
export function takeAwake(): CorePort | null {
  const first = firstAwake;
  firstAwake = null;
  return first;
}

export function hasEdgeDue(port: CorePort): bool {
  return port.edge * port.period * SHADE <= schedule().now;
}
