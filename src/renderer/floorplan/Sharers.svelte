<script lang="ts">
  import type { Sharer } from '../../core/edit/floorplan-details.ts';
  import { describeFlow } from '../../core/model/requirements.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { percent } from '../widgets/figures.ts';

  const { title, sharers, project }: { title: string; sharers: Sharer[]; project: ProjectState } = $props();
  let limit = $state(6);
</script>

<section aria-label={title}>
  <h2>{title}</h2>
  {#each sharers.slice(0, limit) as { flow, share }, at (at)}
    <button
      class="plain"
      title="Its share of the port's capacity"
      onclick={() => (project.selection = { of: 'flow', flow })}
    >
      <span class="clipped">{describeFlow(flow)}</span><span>{percent(share)}</span>
    </button>
  {:else}
    <p class="muted">There are none.</p>
  {/each}
  {#if sharers.length > limit}<button class="plain muted" onclick={() => (limit *= 5)}>
      {sharers.length - limit} more…
    </button>{/if}
</section>

<style>
  button {
    display: flex;
    justify-content: space-between;
    width: 100%;
    min-height: 24px;
    padding: 0;
    font-size: 12px;
  }
</style>
