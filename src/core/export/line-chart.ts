// A chart of a few curves, as plain data for the app, and as SVG for reports and files.

import { raise } from '../math/raise.ts';
import { formatNumber } from '../model/units.ts';
import { fitLabel, textWidth, type FittedLabel } from '../present/fit-label.ts';
import { colourOf, type LineChart, type LineSeries } from '../present/line-chart.ts';
import { markup, type Markup } from './markup.ts';

const FRAME = { width: 560, height: 300, left: 70, right: 20, top: 56, bottom: 44 };
const FONT_SIZE = 12;
const KEY_ROW = 16;
const LABEL_HEIGHT = 60;

function axisOf(
  values: number[],
  isLogarithmic: boolean,
  startsAtZero: boolean,
): { shareOf: (value: number) => number; ticks: number[] } {
  const scaled = values.map((value) => (isLogarithmic ? Math.log10(value) : value));
  const [least, most] = [Math.min(...scaled, ...(startsAtZero && !isLogarithmic ? [0] : [])), Math.max(...scaled)];
  const rough = (most - least || 1) / 5;
  const decade = raise(10, Math.floor(Math.log10(rough)));
  const step = isLogarithmic ? Math.ceil(rough) : decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - first);
  return {
    shareOf: (value) => ((isLogarithmic ? Math.log10(value) : value) / step - first) / steps,
    ticks: Array.from({ length: steps + 1 }, (_, at) =>
      isLogarithmic ? raise(10, (first + at) * step) : (first + at) * step,
    ),
  };
}

export function formatTick(value: number): string {
  return value !== 0 && Math.abs(Math.log10(Math.abs(value))) >= 6
    ? value.toExponential(1).replace('.0', '')
    : formatNumber(value);
}

/** One below the other, in one SVG document. */
export function lineChartsSvg(charts: LineChart[]): Markup {
  const { width, height } = FRAME;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height * charts.length}" width="${width}"
    height="${height * charts.length}" role="img" aria-label="${charts.map(({ title }) => title).join('; ')}"
    font-family="system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="#1c2430">
    <rect width="100%" height="100%" fill="#ffffff"/>
    ${charts.map((chart, at) => markup`<g transform="translate(0 ${at * height})">${drawn(chart)}</g>\n`)}</svg>`;
}

/** Where each curve's name stands, in as many rows as they need. */
function keysOf(series: LineChart['series']): { x: number; below: number }[] {
  let [x, below] = [FRAME.left, 0];
  return series.map(({ name }) => {
    const length = 30 + FONT_SIZE * textWidth(name);
    if (x > FRAME.left && x + length > FRAME.width) [x, below] = [FRAME.left, below + KEY_ROW];
    x += length;
    return { x: x - length, below };
  });
}

function linesOf({ lines, fontSize }: FittedLabel, x: number): Markup[] {
  const size = Math.min(FONT_SIZE, fontSize);
  return lines.map(
    (line, at) => markup`<tspan x="${x}" dy="${at === 0 ? 0 : FONT_SIZE}" font-size="${size}">${line}</tspan>`,
  );
}

type Place = [x: number, y: number];

/** With its key, which begins at `key`. */
function pathOf({ look }: LineSeries, colour: string, places: Place[], [keyX, keyY]: Place): Markup {
  if (look === 'dots' || look === 'diamonds') {
    const shape = look === 'dots' ? 'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0' : 'm-6 0l6 -6l6 6l-6 6z';
    const marks = [...places, [keyX + 8, keyY]].map(([x, y]) => `M${x} ${y}${shape}`).join('');
    return markup`<path d="${marks}" fill="${look === 'dots' ? colour : 'none'}" stroke="${colour}" stroke-width="1.8"/>`;
  }
  const dashes = look === 'dashed' ? markup` stroke-dasharray="5 3"` : '';
  return markup`<path d="M${places.map(([x, y]) => `${x} ${y}`).join('L')}M${keyX} ${keyY}h16" fill="none" stroke="${colour}" stroke-width="1.8"${dashes}/>`;
}

function drawn({ title, xTitle, yTitle, isLogarithmic = false, categories, series }: LineChart): Markup {
  const { width, height, left, right } = FRAME;
  const room = (width - left - right) / (categories?.length ?? 1);
  const labels = categories?.map((name) => fitLabel(name, room, LABEL_HEIGHT));
  const bottom = FRAME.bottom + FONT_SIZE * Math.max(0, ...(labels ?? []).map(({ lines }) => lines.length - 1));
  const keys = keysOf(series);
  const top = FRAME.top + (keys.at(-1)?.below ?? 0);
  const points = series.flatMap((one) => one.points);
  const [across, up] = [0, 1].map((axis) =>
    axis === 0 && categories
      ? { shareOf: (value: number) => (value + 1 / 2) / categories.length, ticks: [...categories.keys()] }
      : axisOf(
          points.map((point) => point[axis]),
          isLogarithmic,
          axis === 1,
        ),
  );
  const xOf = (value: number): number => Math.round(left + across.shareOf(value) * (width - left - right));
  const yOf = (value: number): number => Math.round(height - bottom - up.shareOf(value) * (height - top - bottom));
  const curves = series.map((one, at) => {
    const { x, below } = keys[at];
    const places = one.points.map(([a, b]): Place => [xOf(a), yOf(b)]);
    return markup`${pathOf(one, colourOf(one, at), places, [x, 38 + below])}
      <text x="${x + 20}" y="${42 + below}">${one.name}</text>\n`;
  });
  return markup`<text x="${left}" y="20" font-size="14" font-weight="600">${title}</text>
    ${up.ticks.map((tick) => markup`<path d="M${left} ${yOf(tick)}H${width - right}" stroke="#dde2e9"/><text x="${left - 6}" y="${yOf(tick) + 4}" text-anchor="end">${formatTick(tick)}</text>\n`)}
    <g text-anchor="middle">${across.ticks.map((tick) => markup`<text x="${xOf(tick)}" y="${height - bottom + 16}">${labels ? linesOf(labels[tick], xOf(tick)) : formatTick(tick)}</text>`)}
    <text x="${(left + width - right) / 2}" y="${height - 10}">${xTitle}</text>
    <text transform="translate(14 ${(top + height - bottom) / 2}) rotate(-90)">${yTitle}</text></g>${curves}`;
}
