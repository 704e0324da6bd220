<script lang="ts">
  import { importing } from '../import/importing.svelte.ts';
  import type { ProjectState } from '../state/project.svelte.ts';

  const { project, revisionName }: { project: ProjectState; revisionName: string } = $props();
</script>

<div class="toolbar">
  <label title="Cores move and ports grow only where they must. The result lists what changed.">
    <input
      type="checkbox"
      disabled={project.job.isRunning}
      bind:checked={() => project.keepsEarlier, (keeps) => project.keepEarlier(keeps)}
    />
    Keep the placement and ports of {revisionName} where possible
  </label>
  <button
    class="end"
    title="Bring a newer spreadsheet into this project, to redesign from this revision"
    disabled={project.job.isRunning || importing.job.isRunning}
    onclick={() => importing.choose('open-project')}
  >
    Newer requirements…
  </button>
</div>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  input {
    min-height: 0;
    margin: 0;
    accent-color: var(--accent);
  }
</style>
