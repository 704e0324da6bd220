<!-- @component Charts of a few curves each, side by side as far as there is room. `--chart-height` sets their height. -->
<script lang="ts">
  import { formatTick } from '../../core/export/line-chart.ts';
  import { fitLabel } from '../../core/present/fit-label.ts';
  import { colourOf, type LineChart } from '../../core/present/line-chart.ts';
  import { linearAxis, type ChartTheme, type Plot, type Series } from './chart-theme.ts';
  import ChartCanvas from './ChartCanvas.svelte';

  const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3]];
  /** The room for all of a chart's categories, in pixels. */
  const LABEL = { width: 420, height: 60 };
  const MOST_MARKED_POINTS = 40;
  const LOOKS = {
    solid: { borderDash: [] },
    dashed: { borderDash: [5, 3], pointRadius: 0 },
    dots: { showLine: false, pointRadius: 4 },
    diamonds: { showLine: false, pointRadius: 7, pointStyle: 'rectRot', backgroundColor: 'transparent' },
  } satisfies Record<string, Partial<Series>>;
  const { charts, subject }: { charts: LineChart[]; subject?: string } = $props();

  function powerOfTen(exponent: string | number): string {
    return `10${String(exponent)
      .replace('-', '⁻')
      .replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`;
  }

  function plotOf({ series, xTitle, yTitle, isLogarithmic, categories }: LineChart, theme: ChartTheme): Plot {
    const scaled = (value: number): number => (isLogarithmic ? Math.log10(value) : value);
    const textOf = (value: string | number | null): string =>
      formatTick(isLogarithmic ? 10 ** Number(value) : Number(value));
    const [x, y] = [xTitle, yTitle].map((title) => {
      const axis = linearAxis(theme, title);
      return {
        ...axis,
        ticks: {
          ...axis.ticks,
          ...(isLogarithmic ? { callback: powerOfTen, precision: 0, includeBounds: false } : { callback: textOf }),
        },
      };
    });
    const named = categories && {
      ...{ ...x, min: -1 / 2, max: categories.length - 1 / 2, grid: { display: false } },
      afterBuildTicks: (scale: { ticks: { value: number }[] }) =>
        (scale.ticks = categories.map((_, value) => ({ value }))),
      ticks: {
        ...x.ticks,
        autoSkip: false,
        maxRotation: 45,
        callback: (value: string | number) =>
          fitLabel(categories[Number(value)], LABEL.width / categories.length, LABEL.height).lines,
      },
    };
    return {
      datasets: series.map((one, at) => ({
        label: one.name,
        data: one.points.map((point) => ({ x: scaled(point[0]), y: scaled(point[1]) })),
        borderColor: colourOf(one, at),
        backgroundColor: colourOf(one, at),
        borderWidth: 1.6,
        clip: false,
        ...(one.points.length > MOST_MARKED_POINTS ? { pointRadius: 0 } : { pointRadius: 2, borderDash: DASHES[at] }),
        ...(one.look && LOOKS[one.look]),
      })),
      options: {
        interaction: { mode: 'nearest', intersect: false },
        scales: isLogarithmic ? { x: { ...x, bounds: 'data' }, y } : { x: named ?? x, y: { ...y, beginAtZero: true } },
        plugins: {
          tooltip: {
            callbacks: {
              title: (items) =>
                items
                  .slice(0, 1)
                  .map(({ parsed }) => categories?.[Math.round(parsed.x ?? 0)] ?? `${xTitle}: ${textOf(parsed.x)}`),
              label: ({ dataset, parsed }) => `${dataset.label}: ${textOf(parsed.y)}`,
            },
          },
        },
      },
    };
  }
</script>

{#if charts.length > 0}
  <div class="charts">
    {#each charts as chart (chart.title)}
      <figure aria-label={chart.title}>
        <figcaption><h2>{chart.title}</h2></figcaption>
        <div><ChartCanvas label={chart.title} {subject} plot={(theme: ChartTheme) => plotOf(chart, theme)} /></div>
      </figure>
    {/each}
  </div>
{/if}

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(300px, 1fr));
    gap: 12px 20px;
    padding: 12px 16px 4px;
  }

  figure {
    min-width: 0;
  }

  figure div {
    position: relative;
    height: var(--chart-height, clamp(260px, 36vh, 420px));
  }
</style>
