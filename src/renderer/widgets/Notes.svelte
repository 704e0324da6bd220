<!-- @component The remarks that travel with the figures. They take one line until they are opened. -->
<script lang="ts">
  const { notes }: { notes: string[] } = $props();
  let open = $state(false);
</script>

{#if notes.length > 0}
  <div class="muted" role="note">
    <details bind:open>
      <summary class:clipped={!open}>{notes[0]}</summary>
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

  p {
    margin-top: 4px;
  }
</style>
