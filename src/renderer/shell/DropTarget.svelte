<script lang="ts">
  import { importing } from '../import/importing.svelte.ts';

  /** Enter and leave events come in pairs for every element that the pointer crosses. */
  let depth = $state(0);

  function carriesFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function drop(event: DragEvent): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    depth = 0;
    importing.drop(Array.from(event.dataTransfer?.files ?? []));
  }

  /** Cells that no field or grid has taken for itself are imported. */
  function paste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
    if (defaultPrevented || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
    // A spreadsheet also puts a picture of the cells on the clipboard.
    const text = clipboardData?.getData('text/plain');
    if (text?.trim()) importing.paste(text);
    else if (clipboardData?.files.length) importing.drop(Array.from(clipboardData.files));
  }
</script>

<svelte:window
  ondragenter={(event: DragEvent) => (depth += Number(carriesFiles(event)))}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event: DragEvent) => {
    if (carriesFiles(event)) event.preventDefault();
  }}
  ondrop={drop}
  onpaste={paste}
/>

{#if depth > 0}
  <div>Drop the files to see how they are read</div>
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
