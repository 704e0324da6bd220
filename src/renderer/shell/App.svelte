<script lang="ts">
  import ImportPreview from '../import/ImportPreview.svelte';
  import { importing } from '../import/importing.svelte.ts';
  import { problemsIn } from '../state/bridge.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import Notice from '../widgets/Notice.svelte';
  import CommandHost from './CommandHost.svelte';
  import DropTarget from './DropTarget.svelte';
  import ResultSummary from './ResultSummary.svelte';
  import SideBar from './SideBar.svelte';
  import StatusBar from './StatusBar.svelte';
  import TitleBar from './TitleBar.svelte';
  import { VIEWS } from './views.ts';

  const view = $derived(VIEWS.find(({ id }) => id === workbench.viewId) ?? VIEWS[0]);
  const project = $derived(workbench.project);
</script>

<svelte:head><title>{project ? `${project.name} – Meshwright` : 'Meshwright'}</title></svelte:head>

<div class="window">
  <TitleBar />
  <SideBar />
  <main aria-label={view.title}>
    {#if workbench.failure}
      <Notice
        tone="error"
        title={workbench.failure.title}
        lines={workbench.failure.problems}
        ondismiss={() => (workbench.failure = undefined)}
      />
    {/if}
    {#if project}<Notice tone="warning" lines={project.notices} ondismiss={() => (project.notices = [])} />{/if}
    {#key `${view.id} ${view.needs === 'nothing' ? '' : (project?.path ?? '')}`}
      <svelte:boundary>
        {#if importing.preview}
          <ImportPreview preview={importing.preview} />
        {:else if view.needs === 'nothing'}
          <view.component />
        {:else if !project}
          <EmptyState title="No project is open" text="Open a spreadsheet, an example or a project.">
            <button onclick={() => (workbench.viewId = 'start')}>Go to the start page</button>
          </EmptyState>
        {:else if view.needs === 'project'}
          <view.component {project} />
        {:else if project.shown}
          <ResultSummary {project} shown={project.shown} />
          <view.component {project} shown={project.shown} />
        {:else if project.job.isRunning}
          <EmptyState title="Designing…" text="The result appears here as soon as it has been simulated." />
        {:else}
          <EmptyState
            title="Nothing has been designed yet"
            text="Press Design to place the cores, size the network and verify it in simulation."
          />
        {/if}
        {#snippet failed(error)}
          <Notice tone="error" title="This view could not be drawn" lines={problemsIn(error)} />
        {/snippet}
      </svelte:boundary>
    {/key}
  </main>
  <StatusBar />
</div>
<DropTarget />
<CommandHost />

<style>
  .window {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
    height: 100vh;
  }

  main {
    display: flex;
    flex-direction: column;
    overflow: auto;
  }
</style>
