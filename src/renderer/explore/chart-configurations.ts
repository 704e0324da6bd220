import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ActiveElement,
  type ChartConfiguration,
} from 'chart.js';
import { barGroups, frontPoints, MEASURES, type Mark, type Measure } from '../../core/export/exploration-charts.ts';
import type { DesignSummary } from '../../core/model/exploration.ts';
import { figure } from '../widgets/figures.ts';

Chart.register(BarController, BarElement, CategoryScale, Legend, LinearScale, PointElement, ScatterController, Tooltip);

export interface ChartTheme {
  text: string;
  grid: string;
  accent: string;
  bad: string;
  font: { family: string; size: number };
}

type Choose = (design: DesignSummary) => void;

export function frontChart(
  designs: DesignSummary[],
  measure: Measure,
  choose: Choose,
  theme: ChartTheme,
): ChartConfiguration {
  const points = frontPoints(designs, measure);
  const styles = [
    { label: 'On the front', pointStyle: 'circle', borderColor: theme.accent, backgroundColor: theme.accent },
    { label: 'Verified', pointStyle: 'circle', borderColor: theme.text, backgroundColor: 'transparent' },
    { label: 'Not verified', pointStyle: 'crossRot', borderColor: theme.bad, backgroundColor: theme.bad },
  ] as const;
  const datasets = styles
    .map((style) => ({
      ...style,
      data: points.filter(({ standing }) => standing === style.label),
      borderWidth: 1.5,
      pointRadius: 5,
      pointHoverRadius: 7,
    }))
    .filter(({ data }) => data.length > 0);
  const axis = ({ title, unit }: Measure) => ({ ...valueAxis(`${title}, ${unit}`, theme), grace: '6%' });
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      ...sharedOptions((dataset, index) => datasets[dataset].data[index], choose, theme),
      scales: { x: axis(MEASURES.area), y: axis(measure) },
    },
  };
}

/** A design that is not verified has a hollow bar. */
export function barChart(
  designs: DesignSummary[],
  measure: Measure,
  choose: Choose,
  theme: ChartTheme,
): ChartConfiguration {
  const { groups, series } = barGroups(designs, measure);
  const datasets = series.map(({ name, colour, bars }) => ({
    label: name,
    data: bars.map((bar) => bar?.value ?? null),
    backgroundColor: bars.map((bar) => (bar?.design.verified === false ? 'transparent' : colour)),
    borderColor: colour,
    borderWidth: 1.5,
    maxBarThickness: 36,
  }));
  return {
    type: 'bar',
    data: { labels: groups.map((group) => group.split(', ')), datasets },
    options: {
      ...sharedOptions((dataset, index) => series[dataset].bars[index], choose, theme),
      scales: {
        x: { ticks: { color: theme.text, font: theme.font, maxRotation: 0 }, grid: { display: false } },
        y: valueAxis(measure.unit, theme),
      },
    },
  };
}

function valueAxis(text: string, { text: color, grid, font }: ChartTheme) {
  return {
    type: 'linear' as const,
    title: { display: true, text, color, font },
    ticks: { color, font, maxTicksLimit: 7, maxRotation: 0, callback: (value: string | number) => figure(+value) },
    grid: { color: grid },
  };
}

function sharedOptions(
  markAt: (dataset: number, index: number) => Mark | null,
  choose: Choose,
  { text: color, font }: ChartTheme,
): ChartConfiguration['options'] {
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: { mode: 'point' },
    onHover: (_, elements, { canvas }) => (canvas.style.cursor = elements.length > 0 ? 'pointer' : ''),
    onClick(_, elements: ActiveElement[]) {
      const mark = elements.map(({ datasetIndex, index }) => markAt(datasetIndex, index)).at(0);
      if (mark) choose(mark.design);
    },
    plugins: {
      legend: { align: 'end', labels: { color, font, usePointStyle: true, boxHeight: 7 } },
      tooltip: {
        displayColors: false,
        callbacks: {
          title: () => '',
          label: ({ datasetIndex, dataIndex }) => markAt(datasetIndex, dataIndex)?.caption.split(': '),
        },
      },
    },
  };
}
