// Where a method has not used its own routes.

import { z } from 'zod';

export const fallbackCauseSchema = z.enum([
  'too-small',
  'no-room',
  'xy-is-better',
  'ranked-by-load',
  'escape-vc',
  'unsplit-link',
]);
export type FallbackCause = z.infer<typeof fallbackCauseSchema>;

export const fallbackSchema = z.object({
  /** Of the traffic between routers. At 1, the figures say nothing of the method's own routes. */
  share: z.number(),
  causes: z.array(z.object({ cause: fallbackCauseSchema, share: z.number() })),
  message: z.string(),
});
export type Fallback = z.infer<typeof fallbackSchema>;

/** Of a curve's points that are not saturated. */
export function largestFallback(points: { saturated: boolean; fallback?: Fallback }[]): { fallback?: Fallback } {
  const all = points.flatMap(({ saturated, fallback }) => (fallback && !saturated ? fallback : []));
  return all.length > 0 ? { fallback: all.reduce((most, one) => (one.share > most.share ? one : most)) } : {};
}

export function fallbackWarnings({ fallback }: { fallback?: Fallback }): string[] {
  return fallback ? [fallback.message] : [];
}
