<!-- @component The ranked methods' latency–load curves, up to the two limits. -->
<script lang="ts">
  import ChartCanvas from '../widgets/ChartCanvas.svelte';
  import type { ChartTheme, Plot } from '../widgets/chart-theme.ts';
  import { curvePlot } from './curve-plot.ts';
  import { lab, type ShownRanking } from './lab.svelte.ts';

  /** Times the zero-load latency: some way past saturation. */
  const HEIGHT = 5;
  const { ranking }: { ranking: ShownRanking } = $props();

  function plot(theme: ChartTheme): Plot {
    const { ranked, limits, rateUnit } = ranking.result;
    const curves = ranked.map((method, slot) => ({ ...method, slot }));
    const inspect = (method: (typeof curves)[number], rate: number): void => {
      if (!ranking.isOfDesign) lab.inspectMethod(ranking, method, rate);
    };
    return curvePlot(curves, theme, inspect, {
      rateUnit,
      mostCycles: HEIGHT * Math.max(...ranked.map((method) => method.zeroLoadLatencyCycles)),
      uprights: [
        { label: 'Limit of any routing', rate: limits.anyRouting.rate, dash: [] },
        { label: 'Best XY/YX split', rate: limits.bestSplit.rate, dash: [6, 4] },
      ],
    });
  }
</script>

<div><ChartCanvas label="Latency against load, by method" subject={ranking.name} {plot} isKeyedByTable /></div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 210px;
    margin: 8px 16px 4px;
  }
</style>
