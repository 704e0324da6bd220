<script lang="ts">
  import { workbench } from '../state/workbench.svelte.ts';

  /** Enter and leave events come in pairs for every element that the pointer crosses. */
  let depth = $state(0);

  function carriesFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function drop(event: DragEvent): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    depth = 0;
    workbench.importDropped(Array.from(event.dataTransfer?.files ?? []));
  }
</script>

<svelte:window
  ondragenter={(event: DragEvent) => (depth += Number(carriesFiles(event)))}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event: DragEvent) => {
    if (carriesFiles(event)) event.preventDefault();
  }}
  ondrop={drop}
/>

{#if depth > 0}
  <div>Drop the spreadsheet to start a project from it</div>
{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 2;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 8px;
    font-size: 18px;
    background: color-mix(in srgb, var(--selected) 92%, transparent);
    pointer-events: none;
  }
</style>
