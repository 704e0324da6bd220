<script lang="ts">
  import { workbench } from '../state/workbench.svelte.ts';
  import Notice from '../widgets/Notice.svelte';

  /** The importer offers a missing unit as an option of the command line. Here the offer is a pair of menus. */
  const UNIT_OFFER = /pass --unit [\w/]+/;
  const DIMENSIONS = [
    { label: 'Bandwidths are in', units: ['MB/s', 'Mb/s', 'GB/s', 'Gb/s', 'kB/s', 'kb/s', 'B/s', 'bit/s'] },
    { label: 'Times are in', units: ['ns', 'µs', 'ms'] },
  ];
  const job = workbench.importJob;
  const chosen = $state(DIMENSIONS.map(() => ''));
  const unit = $derived(chosen.filter(Boolean).join(','));
</script>

<Notice
  tone="error"
  title="The files could not be imported"
  lines={job.problems.map((problem) => problem.replace(UNIT_OFFER, 'choose it below'))}
  ondismiss={() => (job.problems = [])}
>
  {#if job.problems.some((problem) => UNIT_OFFER.test(problem))}
    {#each DIMENSIONS as { label, units }, at (label)}
      <label>
        {label}
        <select bind:value={chosen[at]}>
          <option value="">the unit in the file</option>
          {#each units as name (name)}<option>{name}</option>{/each}
        </select>
      </label>
    {/each}
    <button disabled={!unit} onclick={() => workbench.importAgain(unit)}>Import again</button>
  {/if}
</Notice>
