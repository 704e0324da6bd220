import { expect, test } from 'vitest';
import { matches, treeRows } from './revision-tree.ts';

// 1 has the children 2 and 3, and 4 descends from 2.
const revisions = [null, 1, 1, 2].map((parentId, at) => ({ id: at + 1, parentId }));
const drawn = (isShown) => treeRows(revisions, isShown).map(({ revision, ...row }) => ({ id: revision.id, ...row }));

test('a branch takes a lane of its own until it joins its parent', () => {
  expect(drawn(() => true)).toEqual([
    { id: 4, lane: 0, joining: [], passing: [], continues: true },
    { id: 3, lane: 1, joining: [], passing: [0], continues: true },
    { id: 2, lane: 0, joining: [0], passing: [1], continues: true },
    { id: 1, lane: 0, joining: [0, 1], passing: [], continues: false },
  ]);
});

test('a revision whose parent is hidden hangs from its grandparent', () => {
  expect(drawn(({ id }) => id === 1 || id === 4)).toEqual([
    { id: 4, lane: 0, joining: [], passing: [], continues: true },
    { id: 1, lane: 0, joining: [0], passing: [], continues: false },
  ]);
});

test('a search needs every word, in any field and any case', () => {
  const revision = { id: 7, name: 'Slow clock', note: 'for the review', tags: ['Tape-out'] };
  const found = ['', 'TAPE slow', 'review 7', 'slow fast'].map((query) => matches(revision, query));
  expect(found).toEqual([true, true, true, false]);
});
