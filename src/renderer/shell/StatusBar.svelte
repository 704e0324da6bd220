<script lang="ts">
  import { pendingJobs } from '../state/job.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import JobProgress from '../widgets/JobProgress.svelte';

  const running = $derived([...pendingJobs].filter(([, job]) => job.isRunning));
</script>

<footer>
  <span class="muted clipped" role="status">
    {workbench.message || (workbench.project?.path ?? 'No project is open')}
  </span>
  {#each running as [ticket, job] (ticket)}
    <div><JobProgress {job} compact /></div>
  {/each}
</footer>

<style>
  footer {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 16px;
    height: 26px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    font-size: 12px;
    background: var(--chrome);
  }

  span {
    flex: 1;
  }

  div {
    flex: 0 1 480px;
  }
</style>
