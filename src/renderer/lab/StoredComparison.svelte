<script lang="ts">
  import { labCharts, labComparison } from '../../core/present/lab-runs.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import ListingTable from '../widgets/ListingTable.svelte';
  import Notice from '../widgets/Notice.svelte';
  import SeriesCharts from '../widgets/SeriesCharts.svelte';
  import type { StoredRuns } from './stored-runs.svelte.ts';

  const { stored }: { stored: StoredRuns } = $props();
</script>

<Notice tone="error" title="Runs without a project cannot be stored or read" lines={stored.problems} />
{#if stored.ticked.length > 0}
  {#each labComparison(stored.ticked) as listing (listing.title)}<ListingTable {listing} />{/each}
  <SeriesCharts charts={labCharts(stored.ticked)} />
{:else if stored.listed?.length === 0}
  <EmptyState
    title="No runs yet"
    text="Every run of the Lab is stored {stored.projectPath ? 'in the open project' : 'for you'}, and listed here."
  />
{:else}
  <EmptyState title="Tick runs to compare them" text="Or open one, to see its result and the settings that made it." />
{/if}
