<script lang="ts">
  import { importing } from '../import/importing.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { canGoTo } from './commands.ts';
  import { VIEWS } from './views.ts';
</script>

<nav aria-label="Views">
  {#each VIEWS as view (view.id)}
    <button
      class="plain"
      aria-current={view.id === workbench.viewId && !importing.preview ? 'page' : undefined}
      disabled={!canGoTo(view)}
      onclick={() => (workbench.viewId = view.id)}
    >
      <view.icon size={16} />
      {view.title}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 8px 6px;
    border-right: 1px solid var(--border);
    background: var(--chrome);
  }

  button {
    gap: 9px;
    height: 30px;
    padding: 0 12px 0 8px;
  }

  button[aria-current],
  button[aria-current]:hover:enabled {
    color: var(--accent);
    background: var(--selected);
  }
</style>
