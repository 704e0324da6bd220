<!-- @component A Chart.js canvas that fills its positioned parent, and follows the theme and whatever `plot` reads. -->
<script lang="ts" module>
  import { Chart, Filler, LinearScale, LineController, LineElement, PointElement, Tooltip } from 'chart.js';

  Chart.register(LineController, LineElement, PointElement, LinearScale, Filler, Tooltip);
</script>

<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { savePng, saveSvg } from '../state/pictures.ts';
  import { chartAsCanvas, chartAsSvg, type ChartPicture } from './chart-pictures.ts';
  import type { ChartTheme, Plot } from './chart-theme.ts';

  const { label, plot }: { label: string; plot: (theme: ChartTheme) => Plot } = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');
  const FIXED_OPTIONS = { animation: false, maintainAspectRatio: false } as const;
  const BUTTONS_PX = 20;
  let picture: () => ChartPicture;

  function completed({ datasets, options }: Plot): Plot {
    // The buttons stand beside the title of the x axis, or on a line of their own.
    const layout = { padding: { bottom: options.scales?.x?.title?.display ? 0 : BUTTONS_PX } };
    // A legend that any chart registers would otherwise appear on all.
    const plugins = { legend: { display: false }, ...options.plugins };
    return { datasets, options: { ...FIXED_OPTIONS, layout, ...options, plugins } };
  }

  function draw(canvas: HTMLCanvasElement): () => void {
    // A canvas cannot use the theme's variables, so the style sheet below resolves them, anew for each theme.
    const isDark = dark.current;
    const { color, borderColor, outlineColor, fontFamily } = getComputedStyle(canvas);
    const font = { family: fontFamily, size: 11 };
    const theme = { isDark, text: color, grid: borderColor, accent: outlineColor, font };
    const chart = new Chart(canvas, { type: 'line', data: { datasets: [] }, options: { ...FIXED_OPTIONS } });
    picture = () => {
      const { datasets, options } = completed(plot(theme));
      return {
        datasets: datasets.map((dataset, at) => ({ ...dataset, hidden: !chart.isDatasetVisible(at) })),
        options,
        width: Math.round(chart.width),
        height: Math.round(chart.height),
        background: getComputedStyle(document.documentElement).backgroundColor,
      };
    };
    $effect(() => {
      const { datasets, options } = completed(plot(theme));
      // Points can arrive faster than frames are drawn.
      const frame = requestAnimationFrame(() => {
        chart.data.datasets = datasets;
        chart.options = options;
        chart.update();
      });
      return () => cancelAnimationFrame(frame);
    });
    return () => chart.destroy();
  }
</script>

<canvas aria-label={label} {@attach draw}></canvas>
<span>
  <button class="plain muted" title="Save this chart as SVG" onclick={() => saveSvg(label, chartAsSvg(picture()))}>
    SVG
  </button>
  <button class="plain muted" title="Save this chart as PNG" onclick={() => savePng(label, chartAsCanvas(picture()))}>
    PNG
  </button>
</span>

<style>
  canvas {
    position: absolute;
    border-color: var(--border);
    outline-color: var(--accent);
    color: var(--muted);
  }

  span {
    position: absolute;
    right: 0;
    bottom: 0;
    display: flex;
    gap: 4px;
  }

  button.plain {
    min-height: 18px;
    padding: 0 5px;
    border-color: var(--border);
    font-size: 10px;
  }
</style>
