<script lang="ts">
  import { WORK_LIMITS } from '../../core/model/work-limits.ts';
  import type { ClusterSettings } from '../../preload/cluster-contract.ts';
  import { request } from '../state/bridge.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { settings, onchange }: { settings: ClusterSettings; onchange: () => void } = $props();
  // A step apart, so that what is being typed outlasts a refresh that changes nothing.
  const savedSbatch = $derived(settings.sbatch);
  const savedRetries = $derived(settings.retries);
  let sbatch = $derived(savedSbatch);
  let retries = $derived(savedRetries);

  function chooseFolder(): void {
    workbench.attempt('The folder could not be chosen', () => request('chooseClusterFolder', {}).then(onchange));
  }

  function save(event: SubmitEvent): void {
    event.preventDefault();
    workbench.attempt('The options were not saved', () =>
      request('setClusterOptions', { sbatch, retries }).then(onchange),
    );
  }
</script>

<form aria-label="Slurm" onsubmit={save}>
  <span>Shared folder</span>
  <div>
    <button type="button" onclick={chooseFolder}>Choose folder…</button>
    <span class="muted clipped">{settings.folder ?? 'None yet. The nodes must see it under the same path.'}</span>
  </div>
  <label for="sbatch-options">sbatch options</label>
  <input id="sbatch-options" placeholder="--partition=long --time=2:00:00 --cpus-per-task=4" bind:value={sbatch} />
  <label for="cluster-retries">Retries</label>
  <div>
    <input id="cluster-retries" type="number" min="0" max={WORK_LIMITS.retries.most} required bind:value={retries} />
    <span class="muted">How often failed tasks are submitted again without asking.</span>
    <button class="primary" disabled={sbatch === savedSbatch && retries === savedRetries}>Save</button>
  </div>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: auto minmax(0, 720px);
    align-items: center;
    justify-content: start;
    gap: 8px 16px;
    padding: 14px 16px;
    border-bottom: 1px solid var(--border);
  }

  div {
    display: flex;
    align-items: center;
    gap: 10px;
  }

  [type='number'] {
    width: 5em;
  }

  .primary {
    margin-left: auto;
  }
</style>
