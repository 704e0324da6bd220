<!-- @component A chart that is drawn anew whenever its data or the theme changes. -->
<script lang="ts">
  import { Chart, type ChartConfiguration } from 'chart.js';
  import { MediaQuery } from 'svelte/reactivity';
  import type { ChartTheme } from './chart-configurations.ts';

  const { title, configure }: { title: string; configure: (theme: ChartTheme) => ChartConfiguration } = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');

  function draw(canvas: HTMLCanvasElement): () => void {
    // A canvas cannot use the theme's variables, so the style sheet below resolves them.
    canvas.dataset.theme = dark.current ? 'dark' : 'light';
    const { color, borderColor, outlineColor, caretColor, fontFamily } = getComputedStyle(canvas);
    const font = { family: fontFamily, size: 11 };
    const theme = { text: color, grid: borderColor, accent: outlineColor, bad: caretColor, font };
    const chart = new Chart(canvas, configure(theme));
    return () => chart.destroy();
  }
</script>

<figure aria-label={title}>
  <figcaption><h2>{title}</h2></figcaption>
  <div><canvas {@attach draw}></canvas></div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 0;
  }

  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }

  canvas {
    position: absolute;
    border-color: var(--border);
    outline-color: var(--accent);
    caret-color: var(--bad);
    color: var(--muted);
  }
</style>
