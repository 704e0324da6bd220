export interface LineChart {
  title: string;
  xTitle: string;
  yTitle: string;
  /** Both axes. */
  isLogarithmic?: boolean;
  /** If given, they stand at 0, 1, 2 … along the x axis. */
  categories?: string[];
  series: LineSeries[];
}

export interface LineSeries {
  name: string;
  points: [x: number, y: number][];
  /** A plain line if absent. `dots` and `diamonds` are not joined. */
  look?: 'solid' | 'dashed' | 'dots' | 'diamonds';
  /** Its place in `SERIES_COLOURS`, if not that in the chart. */
  colour?: number;
}

/** The first five are Okabe and Ito's, which stay apart for colour-blind readers, on a light ground and on a dark one. */
export const SERIES_COLOURS = ['#2b8fd6', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#7a5fd0', '#8c6d31', '#5ec8d8'];

export function colourOf({ colour }: LineSeries, place: number): string {
  return SERIES_COLOURS[(colour ?? place) % SERIES_COLOURS.length];
}
