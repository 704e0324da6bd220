import type { DesignSummary } from '../model/exploration.ts';

type Contender = Pick<DesignSummary, 'verified' | 'areaMm2' | 'powerMw' | 'worstSlackNs'>;

/** Marks the verified designs that no other verified one dominates. Equal designs are all on the front, or none is. */
export function markFront<Design extends Contender>(designs: Design[]): (Design & { onFront: boolean })[] {
  const rivals = designs.filter(({ verified }) => verified).map(costsOf);
  return designs.map((design) => ({
    ...design,
    onFront: design.verified && !rivals.some((rival) => dominates(rival, costsOf(design))),
  }));
}

/** Less is better in each. A verified design lacks a slack only if it has no limit to miss. */
function costsOf({ areaMm2, powerMw, worstSlackNs }: Contender): number[] {
  return [areaMm2 ?? Infinity, powerMw ?? Infinity, -(worstSlackNs ?? Infinity)];
}

function dominates(a: number[], b: number[]): boolean {
  return a.every((cost, at) => cost <= b[at]) && a.some((cost, at) => cost < b[at]);
}
