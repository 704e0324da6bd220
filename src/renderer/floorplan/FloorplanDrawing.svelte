<script lang="ts">
  import type { FloorplanScene, SceneText } from '../../core/export/floorplan-scene.ts';

  interface Props {
    scene: FloorplanScene;
    scale: number;
    /** The key of a port. */
    selected: string | undefined;
  }

  let { scene, scale, selected = $bindable() }: Props = $props();
</script>

{#snippet words({ x, y, fontSize, text }: SceneText)}
  <text {x} {y} font-size={fontSize}>{text}</text>
{/snippet}

<svg
  role="img"
  aria-label="Floorplan drawing"
  viewBox="0 0 {scene.width} {scene.height}"
  width={Math.floor(scene.width * scale)}
  height={Math.floor(scene.height * scale)}
>
  {#each scene.tiles as { x, y, width, height, blocked, tooltip }, at (at)}
    <rect class="tile" class:blocked {x} {y} {width} {height}><title>{tooltip}</title></rect>
  {/each}
  <g class="axes">
    {#each scene.axes as axis, at (at)}{@render words(axis)}{/each}
  </g>
  {#each scene.cores as { name, x, y, width, height, idle, label, tooltip } (name)}
    <g class="core" class:idle>
      <title>{tooltip}</title>
      <rect {x} {y} {width} {height} rx="6" />
      {#each label as line, at (at)}{@render words(line)}{/each}
    </g>
  {/each}
  {#each scene.routers as { x, y, width, height, tooltip }, at (at)}
    <rect class="router" {x} {y} {width} {height} rx="7"><title>{tooltip}</title></rect>
  {/each}
  {#each [...scene.links, ...scene.corePorts] as { key, start, end, arrowhead, strokeWidth, colour, tooltip } (key)}
    {@const ends = { x1: start.x, y1: start.y, x2: end.x, y2: end.y }}
    <!-- The table of ports offers the same choice to the keyboard. -->
    <g
      class="port by-load"
      style:--load={colour}
      class:selected={key === selected}
      role="presentation"
      onclick={() => (selected = key)}
    >
      <title>{tooltip}</title>
      <line class="halo" {...ends} stroke-width={strokeWidth + 10} />
      <line class="wire" {...ends} stroke="currentColor" stroke-width={strokeWidth} />
      <polygon points={arrowhead} fill="currentColor" />
    </g>
  {/each}
</svg>

<style>
  svg {
    flex: none;
    margin: auto;
  }

  text {
    dominant-baseline: central;
    text-anchor: middle;
    fill: var(--text);
  }

  .core text {
    font-weight: 600;
  }

  .axes text {
    font-size: 17px;
  }

  .axes text,
  .idle text {
    fill: var(--muted);
  }

  .tile {
    fill: var(--background);
    stroke: var(--border);
  }

  .blocked {
    fill: var(--border);
  }

  .core rect,
  .router {
    fill: var(--hover);
    stroke: var(--field-border);
  }

  .router {
    fill: var(--field-border);
  }

  .idle rect {
    fill: transparent;
    stroke-dasharray: 4 3;
  }

  .port {
    cursor: pointer;
  }

  .halo {
    stroke: transparent;
    stroke-linecap: round;
  }

  .port:hover .halo,
  .selected .halo {
    stroke: color-mix(in srgb, var(--text) 30%, transparent);
  }
</style>
