<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import { formatMesh } from '../../core/model/mesh.ts';
  import OutOfDate from '../floorplan/OutOfDate.svelte';
  import type { ProjectState, ShownResult } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { quantity } from '../widgets/figures.ts';
  import Notes from '../widgets/Notes.svelte';
  import Status from '../widgets/Status.svelte';
  import { verifiedStatus } from '../widgets/statuses.ts';

  const { project, shown }: { project: ProjectState; shown: ShownResult } = $props();
  const result = $derived(shown.result);
</script>

<section class="toolbar" aria-label="Summary">
  <strong>
    {#if project.isOutOfDate}<Status tone="caution" label="Out of date" />{:else}<Status
        {...verifiedStatus(result.verified)}
      />{/if}
  </strong>
  <span><span class="muted">Est. area</span> {quantity(result.areaMm2, 'mm²')}</span>
  <span><span class="muted">Est. power</span> {quantity(result.powerMw, 'mW')}</span>
  <span><span class="muted">Mesh</span> {formatMesh(result.mesh)}</span>
  <span><span class="muted">Seed</span> {result.seed}</span>
  <div class="end">
    <button
      disabled={project.job.isRunning || project.isOutOfDate}
      title="Simulate this design afresh, with another seed"
      onclick={() => workbench.verifyAgain()}
    >
      <RefreshCw size={13} /> Verify again
    </button>
    <button onclick={() => workbench.save('report')}><Download size={13} /> Save report…</button>
    <button onclick={() => workbench.save('design')}><Download size={13} /> Save design…</button>
  </div>
</section>
<OutOfDate {project} />
<Notes notes={result.notes} />

<style>
  .end {
    display: flex;
    gap: 6px;
  }
</style>
