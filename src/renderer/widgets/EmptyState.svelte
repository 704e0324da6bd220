<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div>
  <strong>{title}</strong>
  <p class="muted">{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: 6px;
    padding: 24px;
    text-align: center;
  }

  strong {
    font-size: 15px;
  }

  p {
    max-width: 30em;
  }
</style>
