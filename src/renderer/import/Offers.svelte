<!-- @component The answers to one finding. -->
<script lang="ts">
  import type { Offer } from '../../core/import/choices.ts';
  import { importing } from './importing.svelte.ts';

  const { offers }: { offers: Offer[] } = $props();
  const typed = $state<Partial<Record<number, string>>>({});

  function submit(event: SubmitEvent, offer: Offer, at: number): void {
    event.preventDefault();
    importing.take({ ...offer, value: offer.isOpen ? (typed[at] ?? '').trim() : offer.value });
  }
</script>

<div>
  {#each offers as offer, at (at)}
    {@const label = offer.label.replace(/^./, (first) => first.toUpperCase())}
    <form onsubmit={(event) => submit(event, offer, at)}>
      {#if offer.isOpen}
        <input
          aria-label={label}
          placeholder={offer.value.toLowerCase()}
          maxlength="200"
          required
          bind:value={typed[at]}
        />
      {/if}
      <button>{label}</button>
    </form>
  {/each}
</div>

<style>
  div,
  form {
    display: flex;
    gap: 4px;
    max-width: 100%;
  }

  div {
    flex-wrap: wrap;
    padding: 2px 6px 8px;
  }

  input {
    flex: none;
    width: 6em;
  }

  button {
    height: auto;
    padding-block: 2px;
    font-size: 12px;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
