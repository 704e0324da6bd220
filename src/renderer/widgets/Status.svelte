<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleExclamationPoint from '@lucide/svelte/icons/triangle-exclamation-point';
  import type { StatusLabel } from './statuses.ts';

  const ICONS = { good: CircleCheck, bad: CircleX, caution: TriangleExclamationPoint, neutral: CircleMinus };
  const { tone, label }: StatusLabel = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<span class={tone}><Icon size={14} />{label}</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 5px;
    vertical-align: top;
    color: var(--muted);
  }

  .good {
    color: var(--good);
  }

  .bad {
    color: var(--bad);
  }

  .caution {
    color: var(--caution);
  }
</style>
