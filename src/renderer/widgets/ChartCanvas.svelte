<!-- @component A Chart.js canvas that fills its positioned parent, and follows the theme and whatever `plot` reads. -->
<script lang="ts" module>
  import { Chart, Filler, LinearScale, LineController, LineElement, PointElement, Tooltip } from 'chart.js';

  Chart.register(LineController, LineElement, PointElement, LinearScale, Filler, Tooltip);
</script>

<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { ChartTheme, Plot } from './chart-theme.ts';

  const { label, plot }: { label: string; plot: (theme: ChartTheme) => Plot } = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');
  const FIXED_OPTIONS = { animation: false, maintainAspectRatio: false } as const;

  function draw(canvas: HTMLCanvasElement): () => void {
    // A canvas cannot use the theme's variables, so the style sheet below resolves them, anew for each theme.
    const isDark = dark.current;
    const { color, borderColor, outlineColor, fontFamily } = getComputedStyle(canvas);
    const font = { family: fontFamily, size: 11 };
    const theme = { isDark, text: color, grid: borderColor, accent: outlineColor, font };
    const chart = new Chart(canvas, { type: 'line', data: { datasets: [] }, options: { ...FIXED_OPTIONS } });
    $effect(() => {
      const { datasets, options } = plot(theme);
      // Points can arrive faster than frames are drawn.
      const frame = requestAnimationFrame(() => {
        chart.data.datasets = datasets;
        // A legend that any chart registers would otherwise appear on all.
        chart.options = { ...FIXED_OPTIONS, ...options, plugins: { legend: { display: false }, ...options.plugins } };
        chart.update();
      });
      return () => cancelAnimationFrame(frame);
    });
    return () => chart.destroy();
  }
</script>

<canvas aria-label={label} {@attach draw}></canvas>

<style>
  canvas {
    position: absolute;
    border-color: var(--border);
    outline-color: var(--accent);
    color: var(--muted);
  }
</style>
