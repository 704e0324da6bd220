<!-- @component The remarks that travel with the figures. They take two lines until they are opened. -->
<script lang="ts">
  const { notes }: { notes: string[] } = $props();
  let open = $state(false);
</script>

{#if notes.length > 0}
  <div class="muted" role="note">
    <details bind:open>
      <summary class:brief={!open}>{open ? notes[0] : notes.join(' ')}</summary>
      {#each notes.slice(1) as note, at (at)}<p>{note}</p>{/each}
    </details>
  </div>
{/if}

<style>
  div {
    flex: none;
    max-height: 25vh;
    padding: 4px 16px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
    overflow: auto;
  }

  summary {
    cursor: pointer;
  }

  .brief {
    max-height: 2lh;
    overflow: hidden;
  }

  p {
    margin-top: 4px;
  }
</style>
