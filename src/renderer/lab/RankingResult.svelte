<script lang="ts">
  import { describeLimit, RANGE_OF_RANKS } from '../../core/present/ranking-wording.ts';
  import { fallbackWarnings } from '../../core/model/fallback.ts';
  import type { Limit } from '../../core/model/ranking.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import EmptyState from '../widgets/EmptyState.svelte';
  import { figure } from '../widgets/figures.ts';
  import Notes from '../widgets/Notes.svelte';
  import Notice from '../widgets/Notice.svelte';
  import Segments from '../widgets/Segments.svelte';
  import HeatMaps from './HeatMaps.svelte';
  import type { ShownRanking } from './lab.svelte.ts';
  import { CHANNEL_COLUMNS, METHOD_COLUMNS, RANKED_FLOW_COLUMNS } from './ranking-columns.ts';
  import RankingCurves from './RankingCurves.svelte';
  import Standings from './Standings.svelte';

  const PARTS = ['Latency', 'Heat maps', 'Balance and cost', 'Channels', 'Flows'] as const;
  const { ranking }: { ranking: ShownRanking } = $props();
  const { result } = $derived(ranking);
  const { ranked, limits, rateUnit, seeds, commonRate } = $derived(result);
  const hasTies = $derived(ranked.some(({ tiedWith }) => tiedWith.length > 0));
  const emptyText = 'This run has none.';
  let part = $state<(typeof PARTS)[number]>('Latency');
  let chosen = $state(0);
</script>

{#snippet limit(term: string, value: Limit, line: 'solid' | 'dashed')}
  <div>
    <dt class="muted"><i style:border-left-style={line}></i>{term}</dt>
    <dd><strong>{describeLimit(value)}</strong> <span class="muted">set by {value.bottleneck}</span></dd>
  </div>
{/snippet}

<section aria-label="Limits">
  <header>
    <h3>{ranking.name}</h3>
    <span class="muted">Rates in {rateUnit.replace(/^times/, 'multiples of')}, over {seeds} seeds</span>
  </header>
  <dl>
    {@render limit('Limit of any routing', limits.anyRouting, 'solid')}
    {@render limit('Best XY/YX split', limits.bestSplit, 'dashed')}
  </dl>
</section>
<Standings {ranking} />
<Notice tone="warning" lines={ranked.flatMap(fallbackWarnings)} />
<Notes notes={[...(hasTies ? [RANGE_OF_RANKS] : []), ...result.notes]} />
{#if ranked.length === 0}
  <EmptyState
    title="None of these methods can run"
    text="Each has its reason above. Change the settings, or choose other methods."
  />
{:else}
  <div class="toolbar">
    <Segments label="Comparison" options={PARTS.map((value) => ({ value, label: value }))} bind:value={part} />
    {#if part === 'Channels' || part === 'Flows'}
      <select aria-label="Method" bind:value={chosen}>
        {#each ranked as { name }, place (name)}<option value={place}>{name}</option>{/each}
      </select>
    {/if}
    {#if part !== 'Latency'}
      <span class="end muted" title={rateUnit}>At rate {figure(commonRate)}</span>
    {:else if !ranking.isOfDesign}
      <span class="end muted">Click a point for detail</span>
    {/if}
  </div>
  {#if part === 'Latency'}
    <RankingCurves {ranking} />
  {:else if part === 'Heat maps'}
    <HeatMaps {result} />
  {:else if part === 'Balance and cost'}
    <DataTable label={part} columns={METHOD_COLUMNS} rows={ranked} {emptyText} />
  {:else if part === 'Channels'}
    <DataTable label={part} columns={CHANNEL_COLUMNS} rows={ranked[chosen].atCommonRate.channels} {emptyText} />
  {:else}
    <DataTable label={part} columns={RANKED_FLOW_COLUMNS} rows={ranked[chosen].atCommonRate.flows} {emptyText} />
  {/if}
{/if}

<style>
  section {
    padding: 8px 16px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }

  header {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 16px;
  }

  header span {
    white-space: nowrap;
  }

  h3 {
    font-size: 14px;
    overflow-wrap: anywhere;
  }

  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 28px;
    margin-top: 4px;
  }

  dt {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  dd {
    overflow-wrap: anywhere;
  }

  i {
    height: 13px;
    border-left-width: 1px;
  }

  strong {
    font-size: 15px;
  }
</style>
