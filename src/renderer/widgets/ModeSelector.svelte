<script lang="ts">
  import type { ProjectState } from '../state/project.svelte.ts';

  interface Props {
    project: ProjectState;
    modes: string[];
    /** What it means to choose no one mode. */
    allLabel?: string;
  }

  const { project, modes, allLabel = 'All modes' }: Props = $props();
</script>

{#if modes.length > 1}
  <label>
    <span class="muted">Mode</span>
    <select bind:value={() => project.modeAmong(modes) ?? '', (mode: string) => project.chooseMode(mode)}>
      <option value="">{allLabel}</option>
      {#each modes as mode (mode)}<option value={mode}>{mode}</option>{/each}
    </select>
  </label>
{/if}

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  select {
    max-width: 16em;
  }
</style>
