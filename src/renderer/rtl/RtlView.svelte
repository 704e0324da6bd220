<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { count } from '../../core/model/units.ts';
  import { rtlFacts, rtlOutcome, synthesisFacts, wholeRtlFlows } from '../../core/present/rtl-wording.ts';
  import type { ProjectState, ShownResult } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { describeChanges } from '../work/change-wording.ts';
  import { CHAIN_COLUMNS, FLOW_COLUMNS, partColumns, PORT_FLOW_COLUMNS, routerColumns } from './rtl-columns.ts';
  import { rtlRunsOf } from './rtl-runs.svelte.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import EmptyState from '../widgets/EmptyState.svelte';
  import Facts from '../widgets/Facts.svelte';
  import JobProgress from '../widgets/JobProgress.svelte';
  import ModeSelector from '../widgets/ModeSelector.svelte';
  import Notice from '../widgets/Notice.svelte';
  import Segments from '../widgets/Segments.svelte';
  import Status from '../widgets/Status.svelte';

  const { project, shown }: { project: ProjectState; shown: ShownResult } = $props();
  const runs = $derived(rtlRunsOf(project));
  const { check, synthesis } = $derived(runs.results);
  const mode = $derived(project.modeAmong(shown.result.modes));
  const inMode = (row: { mode: string }): boolean => row.mode === (mode ?? row.mode);
  const flows = $derived(
    check?.flows.map((flow, at) => ({ ...flow, estimatedNs: shown.result.flows.at(at)?.estimatedNs ?? null })) ?? [],
  );
  const pages = $derived([
    { value: 'check', label: 'Flows' },
    ...(check?.chains.length ? [{ value: 'chains', label: 'Chains' }] : []),
    { value: 'synthesis', label: 'Routers' },
    ...(synthesis?.parts ? [{ value: 'parts', label: 'Other parts' }] : []),
  ]);
  const page = $derived(pages.find(({ value }) => value === runs.page)?.value ?? 'check');
  const isOfSynthesis = $derived(page === 'synthesis' || page === 'parts');
  const outcome = $derived(isOfSynthesis ? synthesis : check);

  $effect(() => {
    // A new run in the history may be one of these.
    if (project.history.runs.length === 0) return;
    runs.read(shown.revisionId).catch((error: unknown) => workbench.fail('The RTL results could not be read', error));
  });
</script>

<div class="toolbar">
  <Segments label="Page" options={pages} bind:value={() => page, (value) => (runs.page = value)} />
  {#if check}
    {#if !isOfSynthesis}<ModeSelector {project} modes={shown.result.modes} />{/if}
    <Status tone={check.passed ? 'good' : check.problems.length > 0 ? 'bad' : 'caution'} label={rtlOutcome(check)} />
  {/if}
  <fieldset class="end" disabled={runs.job.isRunning} aria-label="RTL">
    {#if page === 'synthesis' && synthesis}
      <button title="Fit a technology file to these routers" onclick={() => runs.calibrate()}>Calibrate…</button>
    {/if}
    <button onclick={() => runs.check()}>Check RTL</button>
    <button onclick={() => runs.synthesize()}>Synthesise…</button>
    <button onclick={() => runs.export()}><Download size={13} /> Export RTL…</button>
  </fieldset>
</div>
{#if runs.job.isRunning}<div class="toolbar"><JobProgress job={runs.job} /></div>{/if}
<Notice
  tone="warning"
  lines={project.changes && project.isOutOfDate
    ? [`This RTL does not have your changes to ${describeChanges(project.changes)}.`]
    : []}
/>
<Notice tone="error" title="{runs.job.title} failed" lines={runs.own?.job.problems ?? []} />
<Notice tone="error" title={count(outcome?.problems.length ?? 0, 'problem')} lines={outcome?.problems ?? []} />
<Notice tone="warning" lines={runs.own?.warnings.length ? runs.own.warnings : (outcome?.warnings ?? [])} />
{#if isOfSynthesis && synthesis}
  <Facts facts={synthesisFacts(synthesis)} />
  {#if page === 'parts'}
    <DataTable label="Synthesised parts" columns={partColumns(synthesis)} rows={synthesis.parts ?? []} emptyText="" />
  {:else}
    <DataTable label="Synthesised routers" columns={routerColumns(synthesis)} rows={synthesis.routers} emptyText="" />
  {/if}
{:else if page === 'synthesis'}
  <EmptyState
    title="This revision has not been synthesised"
    text="Synthesise maps it, and the routers of its baseline, to a Liberty cell library of yours. It needs Yosys, and times them too if OpenSTA is installed."
  />
{:else if check}
  <Facts facts={rtlFacts(check)} />
  {#if page === 'chains'}
    <DataTable
      label="Chains in RTL"
      columns={CHAIN_COLUMNS}
      rows={check.chains.filter(inMode)}
      emptyText="No chain holds here."
    />
  {:else if check.hasPorts}
    <DataTable
      label="Flows in RTL"
      columns={PORT_FLOW_COLUMNS}
      rows={wholeRtlFlows(check).filter(inMode)}
      emptyText="This mode has no traffic."
    />
  {:else}
    <DataTable
      label="Flows in RTL"
      columns={FLOW_COLUMNS}
      rows={flows.filter(inMode)}
      emptyText="This mode has no traffic."
    />
  {/if}
{:else}
  <EmptyState
    title="This revision has not been checked in RTL"
    text="Check RTL runs its Verilog and the simulator on the same traffic, and holds one against the other. It needs Verilator, and takes some minutes."
  />
{/if}

<style>
  fieldset {
    display: flex;
    gap: 6px;
    margin-block: 0;
    margin-right: 0;
    padding: 0;
    border: 0;
  }
</style>
