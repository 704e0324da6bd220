<script lang="ts">
  import type { PaperResult } from '../../core/model/paper-result.ts';
  import { drawnCharts } from '../../core/present/paper-charts.ts';
  import { claimCells, claimListing, describeEnding, evidenceListings } from '../../core/present/paper-wording.ts';
  import ListingTable from '../widgets/ListingTable.svelte';
  import Notice from '../widgets/Notice.svelte';
  import SeriesCharts from '../widgets/SeriesCharts.svelte';
  import Status from '../widgets/Status.svelte';

  const { result }: { result: PaperResult } = $props();
</script>

{#snippet verdict(at: number)}
  <Status tone={result.claims[at].holds ? 'good' : 'caution'} label={claimCells(result.claims[at]).verdict} />
{/snippet}

{#snippet list(title: string, lines: string[])}
  {#if lines.length > 0}
    <section aria-label={title}>
      <h2>{title}</h2>
      <ul>
        {#each lines as line, at (at)}<li>{line}</li>{/each}
      </ul>
    </section>
  {/if}
{/snippet}

<section aria-label="Ending">
  <header>
    <h3>{result.subject}</h3>
    <Status tone={result.ending === 'reproduced' ? 'good' : 'caution'} label={describeEnding(result)} />
  </header>
  <p class="muted">{result.credit}</p>
</section>
<Notice tone="warning" lines={result.warnings} />
<div class="claims"><ListingTable listing={claimListing(result)} last={{ heading: '', cell: verdict }} /></div>
{@render list('Why', result.causes)}
<SeriesCharts charts={drawnCharts(result.charts)} subject={result.subject} />
{#each evidenceListings(result) as listing, at (at)}<ListingTable {listing} />{/each}
{@render list('Set-up', result.setup)}

<style>
  section {
    padding: 10px 16px 4px;
  }

  header {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 16px;
  }

  h3 {
    font-size: 14px;
  }

  p {
    font-size: 12px;
  }

  .claims :global(:is(th, td):not(:first-child)) {
    width: 1%;
    white-space: nowrap;
  }

  ul {
    margin: 4px 0;
    padding-left: 18px;
    list-style: disc;
  }
</style>
