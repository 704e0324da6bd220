<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { LEAST_COMPARED, letterOf } from '../../core/compare/comparison.ts';
  import type { RevisionRef } from '../../preload/archive-contract.ts';
  import { request } from '../state/bridge.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import type { Comparing } from './comparing.svelte.ts';

  const { project, comparing }: { project: ProjectState; comparing: Comparing } = $props();
  const keyOf = ({ projectId, revisionId }: RevisionRef): string => `${projectId ?? 0}:${revisionId}`;

  const groups = $derived(
    [{ projectId: undefined, name: project.name, revisions: project.history.revisions }, ...comparing.others].map(
      ({ projectId, name, revisions }) => ({
        name,
        options: revisions.toReversed().map((revision) => ({
          ref: { projectId, revisionId: revision.id },
          label: projectId === undefined ? revision.name : `${revision.name} of ${name}`,
        })),
      }),
    ),
  );
  const offered = $derived(groups.flatMap(({ options }) => options.map(({ ref }) => ref)));
  const spare = $derived(offered.find((ref) => !comparing.chosen.map(keyOf).includes(keyOf(ref))));

  /** Choosing one that is already compared swaps the two, which is how another becomes the reference. */
  function choose(at: number, key: string): void {
    const ref = offered.find((one) => keyOf(one) === key);
    const { chosen } = comparing;
    if (ref) comparing.chosen = chosen.map((one) => (keyOf(one) === key ? chosen[at] : one)).with(at, ref);
  }

  function add(): void {
    if (spare) comparing.chosen = [...comparing.chosen, spare];
  }

  function addOther(): void {
    workbench.attempt('The project could not be opened', () => comparing.addOtherProject());
  }

  function save(): void {
    workbench.saving('comparison', () => request('saveComparison', { revisions: comparing.chosen }));
  }
</script>

<div class="toolbar">
  {#each comparing.chosen as ref, at (at)}
    <div class="slot">
      <b>{letterOf(at)}</b>
      <select aria-label="Revision {letterOf(at)}" bind:value={() => keyOf(ref), (key: string) => choose(at, key)}>
        {#each groups as { name, options }, group (group)}
          <optgroup label={name}>
            {#each options as option (option.ref.revisionId)}
              <option value={keyOf(option.ref)}>{option.label}</option>
            {/each}
          </optgroup>
        {/each}
      </select>
      {#if comparing.chosen.length > LEAST_COMPARED}
        <button
          class="plain"
          aria-label="Remove {letterOf(at)}"
          onclick={() => (comparing.chosen = comparing.chosen.toSpliced(at, 1))}
        >
          <X size={14} />
        </button>
      {/if}
    </div>
  {/each}
  {#if !comparing.isFull}
    <button disabled={!spare} onclick={add}><Plus size={14} />Add revision</button>
  {/if}
  <button onclick={addOther}>From another project…</button>
  <button class="end" disabled={!comparing.comparison} onclick={save}>Save comparison…</button>
</div>

<style>
  .toolbar {
    column-gap: 10px;
  }

  .slot {
    display: flex;
    flex: 1 1 9em;
    align-items: center;
    min-width: 0;
    max-width: 20em;
  }

  select {
    flex: 1;
    width: 0;
    margin-left: 6px;
    text-overflow: ellipsis;
  }

  .plain {
    padding-inline: 4px;
  }
</style>
