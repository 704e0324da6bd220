<script lang="ts">
  import ChartCanvas from '../widgets/ChartCanvas.svelte';
  import type { ChartTheme } from '../widgets/chart-theme.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import Notice from '../widgets/Notice.svelte';
  import { curvePlot } from './curve-plot.ts';
  import type { CurvePoint } from './curve.ts';
  import CurveLegend from './CurveLegend.svelte';
  import { POINT_COLUMNS } from './lab-columns.ts';
  import { lab } from './lab.svelte.ts';

  const shown = $derived(lab.curves.filter(({ isHidden }) => !isHidden));
  const selected = $derived(lab.curves.find(({ slot }) => slot === lab.selectedSlot) ?? lab.curves[0]);
  const fallbacks = $derived(
    shown.flatMap(({ name, result }) => (result?.fallback ? `${name}: ${result.fallback.message}` : [])),
  );
  const plot = (theme: ChartTheme) => curvePlot(shown, theme, (curve, rate) => lab.inspect(curve, rate));
</script>

<Notice tone="warning" lines={fallbacks} />
<figure>
  <figcaption>
    <h2>Latency against load</h2>
    <span>Click a point for detail</span>
  </figcaption>
  <div><ChartCanvas label="Latency against load" {plot} isKeyedByTable /></div>
</figure>
<CurveLegend {selected} />
<DataTable
  label="Points"
  columns={POINT_COLUMNS}
  rows={selected.points}
  emptyText="No points yet."
  onselect={({ rate }: CurvePoint) => lab.inspect(selected, rate)}
/>

<style>
  figure {
    display: flex;
    flex: 2 1 0;
    flex-direction: column;
    min-height: 260px;
    padding: 12px 16px 4px;
  }

  figcaption {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 14px;
    font-size: 12px;
    color: var(--muted);
  }

  h2 {
    margin-right: auto;
  }

  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
</style>
