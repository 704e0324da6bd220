import { expect, test } from 'vitest';
import { fuzzyFilter } from './fuzzy-match.ts';

const TITLES = ['File: Save Design…', 'File: Save Report as PDF…', 'View: Floorplan', 'Run: Design'];

test.each([
  ['', TITLES],
  ['design', ['Run: Design', 'File: Save Design…']],
  ['FLRPL', ['View: Floorplan']],
  ['save pdf', ['File: Save Report as PDF…']],
  ['ngised', []],
  ['.*', []],
])('"%s" finds %j', (query, found) => {
  expect(fuzzyFilter(TITLES, query, String)).toEqual(found);
});
