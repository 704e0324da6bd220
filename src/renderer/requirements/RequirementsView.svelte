<script lang="ts">
  import { count } from '../../core/export/result-wording.ts';
  import { importing } from '../import/importing.svelte.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import EmptyState from '../widgets/EmptyState.svelte';
  import { moment, quantity } from '../widgets/figures.ts';
  import ModeSelector from '../widgets/ModeSelector.svelte';
  import Notes from '../widgets/Notes.svelte';
  import Notice from '../widgets/Notice.svelte';
  import Segments from '../widgets/Segments.svelte';
  import { CHAIN_COLUMNS, CORE_COLUMNS, coreRows, flowColumns } from './requirement-columns.ts';

  const { project }: { project: ProjectState } = $props();
  let table = $state<'flows' | 'cores' | 'chains'>('flows');
</script>

{#snippet importButton(label: string)}
  <button
    title="Bring a spreadsheet into this project. Earlier imports and revisions stay."
    disabled={importing.job.isRunning}
    onclick={() => importing.choose('open-project')}
  >
    {label}
  </button>
{/snippet}

{#if project.imported}
  {@const { requirements, warnings, fileNames, createdAt } = project.imported}
  {@const { cores, chains, modes, notes } = requirements}
  {@const mode = project.modeAmong(modes)}
  {@const flows = requirements.flows.filter((flow) => flow.mode === (mode ?? flow.mode))}
  {@const totalMBps = flows.reduce((sum, flow) => sum + flow.bandwidthMBps, 0)}
  <div class="toolbar">
    <Segments
      label="Table"
      bind:value={table}
      options={[
        { value: 'flows', label: 'Flows', count: flows.length },
        { value: 'cores', label: 'Cores', count: cores.length },
        { value: 'chains', label: 'Chains', count: chains.length },
      ]}
    />
    <ModeSelector {project} {modes} allLabel={table === 'cores' ? 'Busiest of each' : 'All modes'} />
    {#if mode !== undefined || modes.length === 1}
      <span><span class="muted">Total</span> {quantity(totalMBps, 'MB/s')}</span>
    {/if}
    <span class="files muted clipped" title="{fileNames.join('\n')}&#10;Imported {moment(createdAt)}">
      {fileNames.join(', ')}
    </span>
    {@render importButton('Import a newer version…')}
    <button
      title="The requirements, with the verdicts, ports and costs of their design"
      onclick={() => workbench.saveWorkbook()}
    >
      Save workbook…
    </button>
  </div>
  <Notes {notes} />
  <Notice tone="warning" title="{count(warnings.length, 'warning')} from the import" lines={warnings} />
  {#if table === 'flows'}
    <DataTable
      label="Flows"
      columns={flowColumns(requirements.flows)}
      rows={flows}
      emptyText="This mode has no traffic."
    />
  {:else if table === 'cores'}
    <DataTable label="Cores" columns={CORE_COLUMNS} rows={coreRows(cores, flows)} emptyText="There are no cores." />
  {:else}
    <DataTable
      label="Chains"
      columns={CHAIN_COLUMNS}
      rows={chains}
      emptyText="There are no chains. A chain is a path of cores with one limit on the sum of its legs."
    />
  {/if}
{:else}
  <EmptyState title="This project has no requirements" text="Import a workbook or CSV files to begin.">
    {@render importButton('Import a spreadsheet…')}
  </EmptyState>
{/if}

<style>
  .files {
    flex: 1 1 0;
    text-align: right;
  }
</style>
