<script lang="ts">
  import { onMount } from 'svelte';
  import { PAPERS } from '../../core/model/papers.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import JobProgress from '../widgets/JobProgress.svelte';
  import Notice from '../widgets/Notice.svelte';
  import Segments from '../widgets/Segments.svelte';
  import Status from '../widgets/Status.svelte';
  import DeadlockCycle from './DeadlockCycle.svelte';
  import ExperimentForm from './ExperimentForm.svelte';
  import { lab } from './lab.svelte.ts';
  import { cautionsAbout } from './origin.ts';
  import PaperForm from './PaperForm.svelte';
  import PaperResult from './PaperResult.svelte';
  import { papers } from './papers.svelte.ts';
  import RankingResult from './RankingResult.svelte';
  import RunResult from './RunResult.svelte';
  import { StoredRuns } from './stored-runs.svelte.ts';
  import StoredComparison from './StoredComparison.svelte';
  import StoredRunList from './StoredRunList.svelte';
  import Sweeps from './Sweeps.svelte';

  const PAGES = [
    { value: 'sweeps' as const, label: 'Curves' },
    { value: 'run' as const, label: 'Single run' },
    { value: 'routing' as const, label: 'Routing' },
    { value: 'papers' as const, label: 'Papers' },
    { value: 'stored' as const, label: 'Stored' },
  ];
  const { job } = lab;
  const projectPath = $derived(workbench.project?.path);
  const stored = $derived(new StoredRuns(projectPath));
  onMount(() => lab.readPatterns());
</script>

<div class="split">
  <aside>
    <div class="toolbar pages"><Segments label="Experiment" options={PAGES} bind:value={lab.page} /></div>
    {#if lab.page === 'papers'}
      <PaperForm />
    {:else if lab.page === 'stored'}
      <StoredRunList {stored} />
    {:else}
      <ExperimentForm page={lab.page} />
    {/if}
  </aside>
  <section aria-label="Results">
    {#if job.isRunning}
      <div class="toolbar"><JobProgress {job} /></div>
    {:else if job.status === 'cancelled'}
      <div class="toolbar"><Status tone="neutral" label="{job.title} was cancelled." /></div>
    {/if}
    <Notice tone="error" title="{job.title} failed" lines={job.problems} ondismiss={() => (job.problems = [])} />
    <Notice tone="warning" lines={lab.configurationWarnings} ondismiss={() => (lab.configurationWarnings = [])} />
    <Notice tone="warning" lines={lab.origin ? cautionsAbout(lab.origin, workbench.project) : []} />
    {#if lab.cycle?.page === lab.page}
      <DeadlockCycle cycle={lab.cycle} onclose={() => (lab.cycle = undefined)} />
    {:else if lab.page === 'stored'}
      <StoredComparison {stored} />
    {:else if lab.page === 'papers'}
      {@const result = papers.results[papers.chosen]}
      {#if result}
        <PaperResult {result} />
      {:else}
        <EmptyState
          title={PAPERS.find(({ name }) => name === papers.chosen)?.subject ?? ''}
          text="Press Rerun to repeat this paper's experiment in its own set-up, and see our curves beside its figures. It takes up to two minutes."
        />
      {/if}
    {:else if lab.page === 'routing'}
      {#if lab.ranking}
        {#key lab.ranking}<RankingResult ranking={lab.ranking} />{/key}
      {:else if job.isRunning && job.title === 'Ranking'}
        <EmptyState
          title="Ranking…"
          text="Each method is driven to saturation on several seeds. The ranking appears here when all are done."
        />
      {:else}
        <EmptyState
          title="No ranking yet"
          text="Choose methods and their traffic, and press Rank to see which carries the most, how close each comes to the best that any routing could do, and what it costs."
        />
      {/if}
    {:else if lab.page === 'sweeps'}
      {#if lab.curves.length > 0}
        <Sweeps />
      {:else}
        <EmptyState
          title="No curves yet"
          text="Press Sweep to find how latency grows with load, and where the network saturates. Then change a setting and sweep again to compare."
        />
      {/if}
    {:else if lab.run}
      <RunResult name={lab.run.name} result={lab.run.result} />
    {:else if job.isRunning && job.title === 'Simulating'}
      <EmptyState title="Simulating…" text="The result appears here when the run ends." />
    {:else}
      <EmptyState
        title="No run yet"
        text="Press Simulate, or click a point of a curve, to see the latency of every class, flow, link and router."
      />
    {/if}
  </section>
</div>

<style>
  .split {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / 310px minmax(0, 1fr);
    min-height: 0;
  }

  aside {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--border);
  }

  .pages {
    padding-inline: 8px;
  }

  .pages :global(button) {
    padding-inline: 5px;
    font-size: 12px;
    white-space: nowrap;
  }

  section {
    display: flex;
    flex-direction: column;
    overflow: auto;
  }

  .toolbar {
    min-height: 43px;
  }
</style>
