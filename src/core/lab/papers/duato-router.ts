import type { Variant } from './knees.ts';

/** The router of DBAR's paper, and of GCA's. Both choose a head's output ahead of its arrival. */
export const DUATO_ROUTER = {
  ...{ routing: 'minimal-adaptive', reselection: 'never', vcs: 8, bufferFlits: 5, routerCycles: 2, speculates: true },
  packetFlits: [1, 2, 3, 4, 5, 6].map((flits) => ({ flits, weight: 1 })),
} satisfies Variant;
