<script lang="ts">
  import type { RevisionSummary, RunSummary } from '../../store/records.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import DataTable from '../widgets/DataTable.svelte';
  import { historyColumns } from './history-columns.ts';
  import LabelForm from './LabelForm.svelte';

  const { project }: { project: ProjectState } = $props();
  const { revisions, runs } = $derived(project.history);
  const columns = $derived(historyColumns(revisions));
  const shownRunId = $derived(project.shown?.runId ?? project.shownRevision?.runId);

  function returnTo(revisionId: number, runId?: number): void {
    workbench.attempt('The revision could not be read', () => project.returnTo(revisionId, runId));
  }

  function showRun({ id, revisionId, verified }: RunSummary): void {
    if (revisionId !== null && verified !== null) returnTo(revisionId, id);
  }

  // The command line may have written to the project, and so may a job of any view.
  $effect(() => {
    project.refreshHistory().catch((error: unknown) => workbench.fail('The history could not be read', error));
  });
</script>

<div class="toolbar">
  <h2>Revisions</h2>
  <span class="muted end">Every view shows the selected revision, and the next design starts from it.</span>
</div>
{#if project.shownRevision}<LabelForm {project} revision={project.shownRevision} />{/if}
<DataTable
  label="Revisions"
  columns={columns.revisions}
  rows={revisions.toReversed()}
  emptyText="Each design that finishes is kept here as a revision."
  isSelected={({ id }) => id === project.shown?.revisionId}
  onselect={({ id }: RevisionSummary) => returnTo(id)}
/>
<div class="toolbar runs"><h2>Runs</h2></div>
<DataTable
  label="Runs"
  columns={columns.runs}
  rows={runs.toReversed()}
  emptyText="Each run is kept here with its inputs and its seed, however it ends."
  isSelected={({ id }) => id === shownRunId}
  onselect={showRun}
/>

<style>
  .runs {
    border-top: 1px solid var(--border);
  }
</style>
