<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Search from '@lucide/svelte/icons/search';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import icon from '../../../resources/icons/icon.svg';
  import { workbench } from '../state/workbench.svelte.ts';
  import { desktop } from './desktop.svelte.ts';
  import { spellShortcut } from './shortcuts.ts';

  const project = $derived(workbench.project);
</script>

<header>
  <img src={icon} alt="" width="20" height="20" />
  <h1 class="clipped">{project?.name ?? 'Meshwright'}</h1>
  {#if project?.shownRevision}
    <span class="muted clipped">› {project.shownRevision.name}</span>
  {/if}
  <button class="search muted" onclick={() => (desktop.isPaletteOpen = true)}>
    <Search size={13} /> Commands <kbd>{spellShortcut('Ctrl+K')}</kbd>
  </button>
  {#if project}
    {@const { undoable, redoable } = project.edits}
    <div>
      <button
        class="plain"
        aria-label="Undo"
        title={undoable ? `Undo ${undoable}` : 'Nothing to undo'}
        disabled={!undoable}
        onclick={() => project.edits.undo()}
      >
        <Undo2 size={15} />
      </button>
      <button
        class="plain"
        aria-label="Redo"
        title={redoable ? `Redo ${redoable}` : 'Nothing to redo'}
        disabled={!redoable}
        onclick={() => project.edits.redo()}
      >
        <Redo2 size={15} />
      </button>
    </div>
    <button
      class="primary"
      title="Place, size and verify the network ({spellShortcut('Ctrl+Enter')})"
      disabled={!project.imported}
      onclick={() => workbench.design()}
    >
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

  .search {
    margin-left: auto;
    border-color: var(--border);
  }

  kbd {
    margin-left: 24px;
  }

  div {
    display: flex;
  }
</style>
