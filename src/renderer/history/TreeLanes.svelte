<!-- @component One row of the tree's graph. It stretches to the height of its positioned parent. -->
<script lang="ts">
  import type { TreeRow } from './revision-tree.ts';

  const { row, pitchPx }: { row: TreeRow<unknown>; pitchPx: number } = $props();
  const x = (lane: number): number => 8 + lane * pitchPx;
  const lines = $derived([
    ...row.passing.map((lane) => ({ x1: x(lane), y1: '0', x2: x(lane), y2: '100%' })),
    ...row.joining.map((lane) => ({ x1: x(lane), y1: '0', x2: x(row.lane), y2: '50%' })),
    ...(row.continues ? [{ x1: x(row.lane), y1: '50%', x2: x(row.lane), y2: '100%' }] : []),
  ]);
</script>

<svg aria-hidden="true">
  {#each lines as line, at (at)}<line {...line} />{/each}
  <circle cx={x(row.lane)} cy="50%" r="4" />
</svg>

<style>
  svg {
    position: absolute;
    inset: 0 0 0 36px;
    width: calc(100% - 36px);
    height: 100%;
    pointer-events: none;
  }

  line {
    stroke: var(--field-border);
    stroke-width: 2;
  }

  circle {
    fill: var(--accent);
  }
</style>
