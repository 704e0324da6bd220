<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Job } from '../state/job.svelte.ts';
  import JobProgress from '../widgets/JobProgress.svelte';

  const { jobs, onclose }: { jobs: Job[]; onclose: () => void } = $props();
</script>

<section id="run-queue" aria-label="Run queue">
  <div>
    <h2>Run queue</h2>
    <button class="plain" aria-label="Hide the queue" onclick={onclose}><X size={14} /></button>
  </div>
  {#if jobs.length > 0}
    <ol>
      {#each jobs as job (job)}
        <li><strong class="clipped">{job.title}</strong><JobProgress {job} /></li>
      {/each}
    </ol>
  {:else}
    <p class="muted">Nothing is running. A run that needs every core waits here for its turn.</p>
  {/if}
</section>

<style>
  section {
    position: fixed;
    right: 8px;
    bottom: 32px;
    z-index: 2;
    width: 680px;
    border: 1px solid var(--field-border);
    border-radius: 8px;
    background: var(--background);
    box-shadow: var(--shadow);
  }

  div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 4px 4px 4px 14px;
  }

  ol {
    max-height: 50vh;
    margin: 0;
    padding: 0;
    overflow: auto;
  }

  li,
  p {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 14px;
    border-top: 1px solid var(--border);
  }

  strong {
    width: 7.5em;
  }
</style>
