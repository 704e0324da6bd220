import type { RevisionSummary } from '../../store/records.ts';

type Linked = Pick<RevisionSummary, 'id' | 'parentId'>;

/** One row of a graph drawn in upright lanes, with the newest revision on top. */
export interface TreeRow<Revision> {
  revision: Revision;
  lane: number;
  /** Lanes that come down from its children and end in it. */
  joining: number[];
  /** Lanes that pass it by. */
  passing: number[];
  /** Its lane goes on down, to its parent. */
  continues: boolean;
}

/** `revisions` come oldest first. One whose parent is not shown hangs from its nearest ancestor that is. */
export function treeRows<Revision extends Linked>(
  revisions: Revision[],
  isShown: (revision: Revision) => boolean,
): TreeRow<Revision>[] {
  const nearestShown = new Map<number | null, number | undefined>();
  for (const one of revisions) nearestShown.set(one.id, isShown(one) ? one.id : nearestShown.get(one.parentId));
  // The revision that each lane leads to, if it is in use.
  const targets: (number | undefined)[] = [];
  const lanesTo = (leads: (target: number | undefined) => boolean): number[] =>
    [...targets.keys()].filter((lane) => leads(targets[lane]));
  return revisions
    .filter(isShown)
    .reverse()
    .map((revision) => {
      const joining = lanesTo((target) => target === revision.id);
      const passing = lanesTo((target) => target !== undefined && target !== revision.id);
      const lane = joining.at(0) ?? lanesTo((target) => target === undefined).at(0) ?? targets.length;
      for (const ended of joining) targets[ended] = undefined;
      targets[lane] = nearestShown.get(revision.parentId);
      return { revision, lane, joining, passing, continues: targets[lane] !== undefined };
    });
}

/** Every word of the query is somewhere in the revision's number, name, note or tags. */
export function matches({ id, name, note, tags }: RevisionSummary, query: string): boolean {
  const text = [id, name, note, ...tags].join('\n').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}
