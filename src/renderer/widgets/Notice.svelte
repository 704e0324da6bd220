<script lang="ts">
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleExclamationPoint from '@lucide/svelte/icons/triangle-exclamation-point';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { whole } from './figures.ts';

  interface Props {
    tone: 'error' | 'warning';
    title?: string;
    /** With none, nothing is shown. */
    lines: string[];
    ondismiss?: () => void;
    children?: Snippet;
  }

  const ICONS = { error: CircleX, warning: TriangleExclamationPoint };
  const LINES_AT_A_TIME = 200;
  const { tone, title, lines, ondismiss, children }: Props = $props();
  const Icon = $derived(ICONS[tone]);
  let limit = $state(LINES_AT_A_TIME);
</script>

{#if lines.length > 0}
  <div class="notice {tone}" role={tone === 'error' ? 'alert' : 'note'}>
    <span class="icon"><Icon size={15} /></span>
    <div class="body">
      {#if title}<strong>{title}</strong>{/if}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to reach a list that scrolls) -->
      <ul tabindex={lines.length > 1 ? 0 : undefined}>
        {#each lines.slice(0, limit) as line, at (at)}<li>{line}</li>{/each}
        {#if lines.length > limit}
          <li><button onclick={() => (limit += LINES_AT_A_TIME)}>{whole(lines.length - limit)} more…</button></li>
        {/if}
      </ul>
      <div class="actions">{@render children?.()}</div>
    </div>
    {#if ondismiss}
      <button class="plain" aria-label="Dismiss" onclick={ondismiss}><X size={14} /></button>
    {/if}
  </div>
{/if}

<style>
  .notice {
    display: flex;
    flex: none;
    align-items: start;
    gap: 8px;
    padding: 6px 16px;
    border-bottom: 1px solid var(--border);
    background: color-mix(in srgb, var(--tone) 8%, var(--background));
  }

  .error {
    --tone: var(--bad);
  }

  .warning {
    --tone: var(--caution);
  }

  .icon {
    display: flex;
    padding-top: 2px;
    color: var(--tone);
  }

  .body {
    flex: 1;
    min-width: 0;
  }

  ul {
    max-height: 12vh;
    padding: 0;
    overflow: auto;
    overflow-wrap: anywhere;
    list-style: none;
  }

  .error ul {
    max-height: 22vh;
  }

  .actions:has(:global(*)) {
    display: flex;
    gap: 8px;
    margin: 6px 0 2px;
  }
</style>
