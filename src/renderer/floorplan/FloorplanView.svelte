<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { floorplanScene, utilisationOf } from '../../core/export/floorplan-scene.ts';
  import { count } from '../../core/export/result-wording.ts';
  import { portKey, type PortEnds } from '../../core/model/network.ts';
  import type { ProjectState, ShownResult } from '../state/project.svelte.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import ModeSelector from '../widgets/ModeSelector.svelte';
  import FloorplanDrawing from './FloorplanDrawing.svelte';
  import FloorplanLegend from './FloorplanLegend.svelte';
  import { portColumns } from './port-columns.ts';
  import PortReasons from './PortReasons.svelte';

  const MARGIN_PX = 16;
  const MAX_FITTED_SCALE = 1.25;
  const MAX_SCALE = 3;
  const ZOOM_STEP = 1.5;
  const { project, shown }: { project: ProjectState; shown: ShownResult } = $props();

  let widthPx = $state(0);
  let heightPx = $state(0);
  /** Against the scale at which the whole drawing fits. */
  let zoom = $state(1);
  let selected = $state<string>();

  const { design, result } = $derived(shown);
  const mode = $derived(project.modeAmong(result.modes));
  const scene = $derived(floorplanScene(design, result, mode));
  const fitted = $derived(
    Math.min(MAX_FITTED_SCALE, (widthPx - MARGIN_PX) / scene.width, (heightPx - MARGIN_PX) / scene.height),
  );
  const scale = $derived(Math.max(0, fitted * zoom));
  const busiestFirst = $derived(
    [...result.links, ...result.corePorts].sort((a, b) => utilisationOf(b, mode) - utilisationOf(a, mode)),
  );
</script>

<div class="split">
  <div class="canvas" bind:offsetWidth={widthPx} bind:offsetHeight={heightPx}>
    <FloorplanDrawing {scene} {scale} bind:selected />
  </div>
  <aside>
    <div class="toolbar">
      <ModeSelector {project} modes={result.modes} allLabel="Busiest of each" />
      <div class="zoom end">
        <button aria-label="Zoom out" disabled={zoom === 1} onclick={() => (zoom = Math.max(1, zoom / ZOOM_STEP))}>
          <ZoomOut size={14} />
        </button>
        <button aria-label="Zoom in" disabled={scale >= MAX_SCALE} onclick={() => (zoom *= ZOOM_STEP)}>
          <ZoomIn size={14} />
        </button>
        <button disabled={zoom === 1} onclick={() => (zoom = 1)}>Fit</button>
      </div>
    </div>
    <FloorplanLegend legend={scene.legend} {scale} />
    <DataTable
      label="Ports"
      columns={portColumns(mode)}
      rows={busiestFirst}
      emptyText="This design has no ports."
      isSelected={(port: PortEnds) => portKey(port) === selected}
      onselect={(port: PortEnds) => (selected = portKey(port))}
    />
    <PortReasons port={busiestFirst.find((port) => portKey(port) === selected)} />
    <p class="muted">
      {count(scene.routers.length, 'router')}, {count(result.links.length, 'link')},
      {count(result.corePorts.length, 'core port')}
    </p>
  </aside>
</div>

<style>
  .split {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 420px;
    min-height: 0;
  }

  .canvas {
    display: flex;
    overflow: auto;
  }

  aside {
    display: flex;
    flex-direction: column;
    border-left: 1px solid var(--border);
    overflow: auto;
  }

  .zoom {
    display: flex;
    gap: 4px;
  }

  .zoom button {
    padding-inline: 7px;
  }

  p {
    padding: 4px 16px;
    border-top: 1px solid var(--border);
    font-size: 12px;
  }
</style>
