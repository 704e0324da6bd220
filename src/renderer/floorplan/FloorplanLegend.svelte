<script lang="ts">
  import type { FloorplanScene } from '../../core/export/floorplan-scene.ts';

  const { legend, scale }: { legend: FloorplanScene['legend']; scale: number } = $props();
</script>

<section aria-label="Legend">
  <h2>Load</h2>
  <ul>
    {#each legend.loads as { label, colour } (label)}
      <li><span class="swatch by-load" style:--load={colour}></span>{label}</li>
    {/each}
  </ul>
  <h2>Width</h2>
  <ul>
    {#each legend.widths as { label, strokeWidth } (label)}
      <li><span class="swatch muted" style:height="{Math.max(1, strokeWidth * scale)}px"></span>{label}</li>
    {/each}
  </ul>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: 8px 12px;
    padding: 10px 16px;
    border-bottom: 1px solid var(--border);
    font-size: 12px;
  }

  ul {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 2px 8px;
    padding: 0;
    list-style: none;
    white-space: nowrap;
  }

  .swatch {
    display: inline-block;
    width: 18px;
    height: 8px;
    margin-right: 6px;
    vertical-align: middle;
    background: currentColor;
  }
</style>
