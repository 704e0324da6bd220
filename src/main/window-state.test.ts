import { expect, test } from 'vitest';
import { ontoScreen, readWindowState } from './window-state.ts';

const LAPTOP = { x: 0, y: 0, width: 1440, height: 900 };
const MONITOR = { x: 1440, y: 0, width: 2560, height: 1440 };

test('a window returns to its screen, and is forgotten with it', () => {
  const bounds = { x: 1600, y: 100, width: 2000, height: 1200 };
  expect(ontoScreen(bounds, [LAPTOP, MONITOR])).toEqual(bounds);
  expect(ontoScreen(bounds, [LAPTOP])).toBeUndefined();
});

test('a window that hangs over an edge is moved and shrunk to fit', () => {
  const bounds = { x: 1000, y: -50, width: 1200, height: 1000 };
  expect(ontoScreen(bounds, [LAPTOP])).toEqual({ x: 240, y: 0, width: 1200, height: 900 });
});

test('a file that holds no state gives the defaults', () => {
  expect(readWindowState(import.meta.filename)).toEqual({ isMaximised: false, theme: 'system' });
});
