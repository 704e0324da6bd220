<script lang="ts">
  import type { ClusterStatus } from '../../cluster/cluster-run.ts';
  import type { UncollectedRun } from '../../preload/cluster-contract.ts';
  import { problemsIn, request } from '../state/bridge.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { moment } from '../widgets/figures.ts';
  import Status from '../widgets/Status.svelte';
  import type { StatusLabel } from '../widgets/statuses.ts';
  import { collect } from './collecting.ts';

  const STATES: Record<ClusterStatus['state'], StatusLabel & { action: string }> = {
    running: { tone: 'neutral', label: 'With Slurm', action: 'Follow' },
    ready: { tone: 'good', label: 'Ready', action: 'Collect' },
    stopped: { tone: 'bad', label: 'Stopped', action: 'Retry' },
  };

  const { run, onchange }: { run: UncollectedRun; onchange: () => void } = $props();
  let status = $state.raw<ClusterStatus>();
  let trouble = $state('');

  $effect(() => {
    request('readClusterStatus', { id: run.id }).then(
      (found) => ([status, trouble] = [found, '']),
      (error: unknown) => (trouble = problemsIn(error).join(' ')),
    );
  });

  function discard(): void {
    workbench.attempt('The run could not be cancelled', () =>
      request('discardClusterRun', { id: run.id }).then(onchange),
    );
  }
</script>

<li class="toolbar">
  <div>
    <span><strong>{run.title}</strong> <span class="muted">{moment(run.startedAt)}</span></span>
    <span class="muted clipped" title={trouble || run.folder}>{trouble || run.folder}</span>
  </div>
  {#if status}
    {@const { tone, label, action } = STATES[status.state]}
    <span>{status.done} of {status.tasks} tasks done{status.jobId ? `, job ${status.jobId}` : ''}</span>
    <Status {tone} {label} />
    <button onclick={() => workbench.attempt('The run could not be collected', () => collect(run))}>{action}</button>
  {/if}
  <button onclick={discard}>{status?.state === 'running' ? 'Cancel' : 'Discard'}</button>
</li>

<style>
  div {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 0;
  }
</style>
