<script lang="ts">
  import { runCharts } from '../../core/present/interconnect-charts.ts';
  import { runFacts } from '../../core/present/interconnect-wording.ts';
  import { describeReordering } from '../../core/present/result-wording.ts';
  import type { SimulationResult } from '../../core/model/simulation-result.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import Facts from '../widgets/Facts.svelte';
  import { figure, whole } from '../widgets/figures.ts';
  import { fallbackWarnings } from '../../core/model/fallback.ts';
  import Notice from '../widgets/Notice.svelte';
  import Segments from '../widgets/Segments.svelte';
  import SeriesCharts from '../widgets/SeriesCharts.svelte';
  import Status from '../widgets/Status.svelte';
  import { CLASS_COLUMNS, FLOW_COLUMNS, LINK_COLUMNS, OUTCOMES, ROUTER_COLUMNS } from './lab-columns.ts';
  import LatencyDetail from './LatencyDetail.svelte';

  const { name, result }: { name: string; result: SimulationResult } = $props();
  const { outcome, converged, latency, classes, flows = [], links = [], routers = [] } = $derived(result);
  const emptyText = 'This run has none.';
  let table = $state('classes');
</script>

{#snippet entry(term: string, value: number, unit: string)}
  <div>
    <dt class="muted">{term}</dt>
    <dd><strong>{figure(value)}</strong> <span class="muted">{unit}</span></dd>
  </div>
{/snippet}

<section aria-label="Outcome">
  <header>
    <h3>{name}</h3>
    <Status {...OUTCOMES[outcome === 'measured' && !converged ? 'rough' : outcome]} />
  </header>
  <p class="muted">{result.message}</p>
  <dl>
    {#if latency}
      {@const interval = latency.intervalCycles?.map(figure).join(' to ')}
      {@render entry('Mean latency', latency.meanCycles, interval ? `cycles, 95% interval ${interval}` : 'cycles')}
      {@render entry('p50', latency.p50Cycles, 'cycles')}
      {@render entry('p99', latency.p99Cycles, 'cycles')}
      {@render entry('p99.9', latency.p999Cycles, 'cycles')}
      {@render entry('Max', latency.maxCycles, 'cycles')}
    {/if}
    {@render entry('Accepted', result.acceptedRate, `of ${figure(result.offeredRate)} flits/node/cycle`)}
    {@render entry('Energy', result.energyPj / 1000, 'nJ, est.')}
  </dl>
  {#if result.reordering}<p class="order">
      <span class="muted">Order:</span>
      {describeReordering(result.reordering)}.
    </p>{/if}
</section>
<Notice tone="warning" lines={fallbackWarnings(result)} />
<Notice tone="error" title="Each of these channels waits on the next" lines={result.stall ?? []} />
<Facts facts={runFacts(result)} />
<SeriesCharts charts={runCharts(result)} subject={name} />
{#if latency}<LatencyDetail {latency} subject={name} />{/if}
<div class="toolbar">
  <Segments
    label="Table"
    bind:value={table}
    options={[
      { value: 'classes', label: 'Classes', count: classes.length },
      { value: 'flows', label: 'Flows', count: flows.length },
      { value: 'links', label: 'Links', count: links.length },
      { value: 'routers', label: 'Routers', count: routers.length },
    ]}
  />
  <span class="end muted">
    {whole(result.measuredCycles)} cycles measured, after {whole(result.warmupCycles)} to warm up
  </span>
</div>
{#if table === 'classes'}
  <DataTable label="Classes" columns={CLASS_COLUMNS} rows={classes} {emptyText} />
{:else if table === 'flows'}
  <DataTable label="Flows" columns={FLOW_COLUMNS} rows={flows} {emptyText} />
{:else if table === 'links'}
  <DataTable label="Links" columns={LINK_COLUMNS} rows={links} {emptyText} />
{:else}
  <DataTable label="Routers" columns={ROUTER_COLUMNS} rows={routers} {emptyText} />
{/if}

<style>
  section {
    padding: 10px 16px;
    border-bottom: 1px solid var(--border);
  }

  header {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 16px;
    white-space: nowrap;
  }

  h3 {
    font-size: 14px;
    white-space: normal;
    overflow-wrap: anywhere;
  }

  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 22px;
    margin-top: 8px;
    font-size: 12px;
  }

  .order {
    margin-top: 4px;
    font-size: 12px;
  }

  strong {
    display: block;
    font-size: 15px;
  }
</style>
