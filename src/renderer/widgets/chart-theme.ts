import type { ChartDataset, ChartOptions } from 'chart.js';
import { figure } from './figures.ts';

/** The theme's variables, resolved for a canvas. */
export interface ChartTheme {
  isDark: boolean;
  text: string;
  grid: string;
  accent: string;
  font: { family: string; size: number };
}

export type Series = ChartDataset<'line', { x: number; y: number }[]>;

export interface Plot {
  datasets: Series[];
  options: ChartOptions<'line'>;
}

type Axis = Extract<NonNullable<ChartOptions<'line'>['scales']>[string], { type?: 'linear' }>;

export function linearAxis({ text: color, grid, font }: ChartTheme, title: string): Axis {
  return {
    type: 'linear',
    title: { display: true, text: title, color, font },
    ticks: { color, font, maxTicksLimit: 7, maxRotation: 0, callback: (value: string | number) => figure(+value) },
    grid: { color: grid },
  };
}
