<script lang="ts">
  import { request } from '../state/bridge.ts';
  import type { RevisionSummary } from '../../store/records.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { project, revision }: { project: ProjectState; revision: RevisionSummary } = $props();
  let name = $derived(revision.name);
  let note = $derived(revision.note);
  const canSave = $derived(name.trim() !== '' && (name !== revision.name || note !== revision.note));

  function save(event: SubmitEvent): void {
    event.preventDefault();
    workbench.attempt('The name could not be saved', async () => {
      project.history = await request('labelRevision', { revisionId: revision.id, name, note });
    });
  }
</script>

<form class="toolbar" onsubmit={save}>
  <label><span class="muted">Name</span> <input maxlength="200" bind:value={name} /></label>
  <label class="note">
    <span class="muted">Note</span>
    <input maxlength="10000" placeholder="What this revision tries" bind:value={note} />
  </label>
  <button disabled={!canSave}>Save</button>
</form>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .note,
  .note input {
    flex: 1;
  }
</style>
