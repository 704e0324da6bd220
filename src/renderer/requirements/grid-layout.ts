// Where a grid's cells lie, in pixels, and which of them are in sight.

import type { Position } from './grid-cursor.svelte.ts';
import type { GridColumn } from './grid-model.ts';

export const ROW_PX = 26;
export const HEADER_PX = 40;
const SPARE = 4;

/** The left edge of each column, and the right edge of the last. Columns stretch to fill the width. */
export function columnEdges(columns: GridColumn[], titlesPx: number, widthPx: number, mostStretch: number): number[] {
  const fill = (widthPx - titlesPx - 1) / columns.reduce((sum, column) => sum + column.widthPx, 0);
  const stretch = Math.max(1, Math.min(fill, mostStretch));
  let edge = titlesPx;
  return [edge, ...columns.map((column) => Math.round((edge += column.widthPx * stretch)))];
}

/** The rows or columns to draw: those in sight, and a few on either side. */
export function span(first: number, inSight: number, count: number): number[] {
  const length = Math.min(count, inSight + 2 * SPARE);
  const start = Math.max(0, Math.min(first - SPARE, count - length));
  return Array.from({ length }, (_, at) => start + at);
}

/** The style of a box over these cells. */
export function box(edges: number[], top: number, left: number, bottom = top, right = left): string {
  const size = `width: ${edges[right + 1] - edges[left]}px; height: ${(bottom - top + 1) * ROW_PX}px`;
  return `top: ${HEADER_PX + top * ROW_PX}px; left: ${edges[left]}px; ${size}`;
}

/** Where to scroll to so that a cell is in sight: the nearest such place, or the one that centres it. */
export function scrollToShow(
  { row, column }: Position,
  edges: number[],
  { scrollTop, scrollLeft, clientHeight, clientWidth }: Element,
  centres: boolean,
): ScrollToOptions {
  const nearest = (now: number, least: number, most: number): number => {
    if (now >= least && now <= most) return now;
    return centres ? (least + most) / 2 : Math.min(Math.max(now, least), most);
  };
  return {
    top: nearest(scrollTop, HEADER_PX + (row + 1) * ROW_PX - clientHeight, row * ROW_PX),
    left: nearest(scrollLeft, edges[column + 1] - clientWidth, edges[column] - edges[0]),
  };
}
