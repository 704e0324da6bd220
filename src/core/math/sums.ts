export function sumOver<Item>(items: Item[], figure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + figure(item), 0);
}

export function sumOf(values: number[]): number {
  return sumOver(values, (value) => value);
}

/** 0 if there are none. */
export function meanOf(values: number[]): number {
  return sumOf(values) / (values.length || 1);
}

export function weighedSum<Term extends string>(weights: Record<Term, number>, counts: Record<Term, number>): number {
  return sumOver(Object.keys(weights) as Term[], (term) => weights[term] * counts[term]);
}
