<script lang="ts" generics="Value">
  import { whole } from './figures.ts';

  interface Props {
    label: string;
    options: { value: Value; label: string; count?: number }[];
    value: Value;
  }

  let { label, options, value = $bindable() }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as option (option.value)}
    <button aria-pressed={option.value === value} onclick={() => (value = option.value)}>
      {option.label}
      {#if option.count !== undefined}<span class="muted">{whole(option.count)}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  button:not(:first-child) {
    margin-left: -1px;
    border-start-start-radius: 0;
    border-end-start-radius: 0;
  }

  button:not(:last-child) {
    border-start-end-radius: 0;
    border-end-end-radius: 0;
  }

  button[aria-pressed='true'],
  button[aria-pressed='true']:hover:enabled {
    color: var(--accent);
    background: var(--selected);
  }
</style>
