<script lang="ts">
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Notice from '../widgets/Notice.svelte';

  const { project }: { project: ProjectState } = $props();

  function judge(keeping: 'placed' | 'sized'): void {
    if (project.parsedDraft.errors) workbench.viewId = 'design';
    workbench.attempt('The design could not be made', () => project.design(keeping));
  }
</script>

{#if project.isOutOfDate}
  <div class="toolbar" role="note">
    <span class="clipped">
      Out of date: the verdict is from before {project.isEdited ? 'these edits' : 'the requirements changed'}.
    </span>
    <button
      class="end"
      title="Simulate the floorplan and the ports exactly as they are drawn"
      disabled={project.job.isRunning}
      onclick={() => judge('sized')}
    >
      Verify as drawn
    </button>
    <button
      title="Keep every core where it is, and size the ports that are not locked"
      disabled={project.job.isRunning}
      onclick={() => judge('placed')}
    >
      Size this floorplan
    </button>
    {#if project.isEdited}<button onclick={() => project.edits.push('discard the edits', {})}>
        Discard edits
      </button>{/if}
  </div>
  {#if project.job.status === 'failed'}<Notice
      tone="error"
      title="{project.job.title} failed"
      lines={project.job.problems}
    />{/if}
{/if}

<style>
  .toolbar {
    flex-wrap: nowrap;
    gap: 6px;
    padding-block: 4px;
    background: color-mix(in srgb, var(--caution) 12%, var(--background));
  }
</style>
