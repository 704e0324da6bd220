<script lang="ts" module>
  import { Chart, LinearScale, LineController, LineElement, PointElement, Tooltip } from 'chart.js';

  Chart.register(LineController, LineElement, PointElement, LinearScale, Tooltip);
</script>

<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { figure } from './figures.ts';

  interface Props {
    title: string;
    xTitle: string;
    yTitle: string;
    points: { x: number; y: number }[];
  }

  /** Beyond this many, marks on the points would merge into a thick line. */
  const MAX_MARKED_POINTS = 40;
  const { title, xTitle, yTitle, points }: Props = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');
  let chart = $state.raw<Chart<'line'>>();

  function create(canvas: HTMLCanvasElement): () => void {
    // A canvas cannot use the theme's variables, so the style sheet below resolves them, anew for each theme.
    canvas.dataset.theme = dark.current ? 'dark' : 'light';
    const { color, borderColor, outlineColor, fontFamily } = getComputedStyle(canvas);
    const font = { family: fontFamily, size: 11 };
    const axis = (text: string) => ({
      type: 'linear' as const,
      title: { display: true, text, color, font },
      ticks: { color, font, maxTicksLimit: 7, maxRotation: 0, callback: (value: string | number) => figure(+value) },
      grid: { color: borderColor },
    });
    const created = new Chart(canvas, {
      type: 'line',
      data: { datasets: [{ data: [], borderColor: outlineColor, backgroundColor: outlineColor, borderWidth: 2 }] },
      options: {
        animation: false,
        maintainAspectRatio: false,
        interaction: { mode: 'nearest', axis: 'x', intersect: false },
        scales: { x: axis(xTitle), y: axis(yTitle) },
      },
    });
    chart = created;
    return () => {
      chart = undefined;
      created.destroy();
    };
  }

  $effect(() => {
    const [drawn, data] = [chart, points];
    if (!drawn) return;
    // Points can arrive faster than frames are drawn.
    const frame = requestAnimationFrame(() => {
      Object.assign(drawn.data.datasets[0], { data, pointRadius: data.length > MAX_MARKED_POINTS ? 0 : 2.5 });
      drawn.update();
    });
    return () => cancelAnimationFrame(frame);
  });
</script>

<figure aria-label={title}>
  <figcaption>
    <h2>{title}</h2>
    {#if points.length > 0}<span>{figure(points.at(-1)?.y)} <span class="muted">{yTitle}</span></span>{/if}
  </figcaption>
  <div>
    {#if points.length > 0}<canvas {@attach create}></canvas>{:else}<p class="muted">No points yet</p>{/if}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 6px;
    min-height: 170px;
    padding: 12px 16px 4px;
  }

  figcaption {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
  }

  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }

  p {
    display: grid;
    place-items: center;
    height: calc(100% - 12px);
    border: 1px dashed var(--border);
    border-radius: 6px;
  }

  canvas {
    position: absolute;
    border-color: var(--border);
    outline-color: var(--accent);
    color: var(--muted);
  }
</style>
