import { contendersOf, takesSelection } from '../../core/lab/rank/contenders.ts';
import type { Contender, Ranking } from '../../core/model/ranking.ts';

/** What is ticked for a ranking. */
export interface Picks {
  methods: string[];
  selections: string[];
}

/** Each method that leaves a choice is tried with each selection function, or else with the usual one. */
export function chosenContenders({ methods, selections }: Picks): Contender[] {
  return contendersOf(
    methods.flatMap((routing) =>
      takesSelection(routing) && selections.length > 0 ? selections.map((name) => `${routing}+${name}`) : routing,
    ),
  );
}

export function picksOf({ ranked, refused }: Ranking): Picks {
  const all = [...ranked, ...refused];
  return {
    methods: [...new Set(all.map(({ routing }) => routing))],
    selections: [...new Set(all.flatMap(({ selection }) => selection ?? []))],
  };
}
