<!-- @component What a verdict found beyond its flows: of the memories, the FIFOs, the QoS or the headroom. -->
<script lang="ts">
  import { initiatorListing, MEMORY_BAR_NOTE, memoryBars, memoryListing } from '../../core/present/memory-use.ts';
  import { inOneMode } from '../../core/present/one-mode.ts';
  import { flowCharts, memoryCharts, TIMELINE_NOTE } from '../../core/present/timeline-charts.ts';
  import {
    addressListing,
    fifoListing,
    portListing,
    qosHardwareListing,
    qosListing,
  } from '../../core/present/transaction-listings.ts';
  import { headroomListing } from '../../core/present/verdict-terms.ts';
  import type { Editor } from '../floorplan/editor.svelte.ts';
  import type { ShownResult } from '../state/project.svelte.ts';
  import { partColour } from '../widgets/LatencyBar.svelte';
  import ListingTable from '../widgets/ListingTable.svelte';
  import Notice from '../widgets/Notice.svelte';
  import SeriesCharts from '../widgets/SeriesCharts.svelte';
  import StackedBar from '../widgets/StackedBar.svelte';
  import type { PageName } from './result-pages.ts';

  const { editor, shown, name, label }: { editor: Editor; shown: ShownResult; name: PageName; label: string } =
    $props();
  const result = $derived(inOneMode(shown.result, editor.mode));
  const { legend, bars } = $derived(memoryBars(result));
  const charts = $derived(
    name === 'memories' ? memoryCharts(result) : name === 'fifos' ? flowCharts(result, shown.design.requirements) : [],
  );
</script>

{#snippet bar(row: number)}<StackedBar {...bars[row]} />{/snippet}

{#snippet overTime()}
  <SeriesCharts {charts} />
  {#if charts.length > 0}<p class="muted">{TIMELINE_NOTE}</p>{/if}
{/snippet}

<Notice tone="warning" lines={editor.project.isOutOfDate ? ['These figures are from before your edits.'] : []} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to reach a page that scrolls) -->
<div class="page {name}" role="region" aria-label={label} tabindex="0">
  {#if name === 'memories'}
    <ListingTable listing={memoryListing(result)} last={{ heading: 'By initiator', cell: bar }}>
      <p class="keys">
        <span class="muted">{MEMORY_BAR_NOTE}</span>
        {#each legend as key, at (at)}<span><i style:background={partColour(key)}></i>{key.label}</span>{/each}
      </p>
    </ListingTable>
    {@render overTime()}
    <ListingTable listing={addressListing(result)} />
    <ListingTable listing={initiatorListing(result)} />
  {:else if name === 'fifos'}
    <ListingTable listing={fifoListing(result)} />
    {@render overTime()}
  {:else if name === 'core-ports'}
    <ListingTable listing={portListing(result)} />
  {:else if name === 'qos'}
    <ListingTable listing={qosListing(result)} />
    <ListingTable listing={qosHardwareListing(result)} />
  {:else}
    <ListingTable listing={headroomListing(result)} />
    {#if result.headroom === undefined && !shown.design.workload}
      <p class="muted">Find headroom, beside the verdict, simulates how far all bandwidths may grow.</p>
    {/if}
  {/if}
  <p class="muted empty">There is nothing of this in this mode.</p>
</div>

<style>
  .page {
    --chart-height: 215px;

    flex: 1 1 0;
    padding-bottom: 12px;
    overflow: auto;
  }

  .memories {
    --chart-height: 160px;
  }

  p {
    padding: 4px 16px;
    font-size: 12px;
  }

  .empty:not(:only-child) {
    display: none;
  }

  .keys {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    padding: 0 0 6px;
  }

  .keys .muted {
    margin-right: auto;
  }

  i {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 4px;
    border-radius: 2px;
  }
</style>
