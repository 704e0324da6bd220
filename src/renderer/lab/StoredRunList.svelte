<script lang="ts">
  import { untrack } from 'svelte';
  import { LAB_JOB_TITLES } from '../../core/present/lab-runs.ts';
  import { moment } from '../widgets/figures.ts';
  import { lab } from './lab.svelte.ts';
  import { labelOf, type StoredRuns } from './stored-runs.svelte.ts';

  const AT_A_TIME = 100;
  const { stored }: { stored: StoredRuns } = $props();
  const listed = $derived(stored.listed ?? []);
  let shown = $state(AT_A_TIME);

  // A run that ends while the list is in view joins it.
  $effect(() => {
    if (!lab.isBusy || untrack(() => !stored.listed)) stored.refresh();
  });
</script>

<ul aria-label="Stored runs">
  {#each listed.slice(0, shown) as run (labelOf(run))}
    <li>
      <label>
        <input
          type="checkbox"
          aria-label="Compare {labelOf(run)}"
          checked={stored.isTicked(run)}
          onchange={({ currentTarget }) => stored.tick(run, currentTarget.checked)}
        />
        <span>
          <strong>{run.title}</strong>
          <span class="muted">{labelOf(run)} · {LAB_JOB_TITLES[run.job]} · {moment(run.startedAt)}</span>
        </span>
      </label>
      <button aria-label="Open {labelOf(run)}" disabled={lab.isBusy} onclick={() => stored.open(run)}>Open</button>
    </li>
  {/each}
  {#if listed.length > shown}<li><button onclick={() => (shown += AT_A_TIME)}>Older runs…</button></li>{/if}
</ul>

<style>
  ul {
    flex: 1;
    margin: 0;
    padding: 0;
    overflow: auto;
  }

  li,
  label {
    display: flex;
    align-items: center;
    gap: 8px;
  }

  li {
    padding: 6px 16px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }

  label {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  strong {
    display: block;
  }

  input {
    flex: none;
    min-height: 0;
    margin: 0;
    accent-color: var(--accent);
  }
</style>
