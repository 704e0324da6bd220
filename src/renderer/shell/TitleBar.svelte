<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import icon from '../../../resources/icons/icon.svg';
  import { workbench } from '../state/workbench.svelte.ts';

  const project = $derived(workbench.project);
</script>

<header>
  <img src={icon} alt="" width="20" height="20" />
  <h1 class="clipped">{project?.name ?? 'Meshwright'}</h1>
  {#if project?.shownRevision}
    <span class="muted clipped">› {project.shownRevision.name}</span>
  {/if}
  {#if project}
    <button class="primary" disabled={project.job.isRunning || !project.imported} onclick={() => workbench.design()}>
      <Play size={13} /> Design
    </button>
  {/if}
</header>

<style>
  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 10px;
    height: 40px;
    padding: 0 16px 0 13px;
    border-bottom: 1px solid var(--border);
    background: var(--chrome);
  }

  button {
    margin-left: auto;
  }
</style>
