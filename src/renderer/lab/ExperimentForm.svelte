<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import FormGroup from '../widgets/FormGroup.svelte';
  import OnCluster from '../widgets/OnCluster.svelte';
  import { emptyDraft, FIELDS, fieldsFor, type FieldName } from './experiment-fields.ts';
  import ExperimentField from './ExperimentField.svelte';
  import { lab } from './lab.svelte.ts';
  import MethodPicker from './MethodPicker.svelte';
  import RunTraffic from './RunTraffic.svelte';

  const { page }: { page: 'sweeps' | 'run' | 'routing' } = $props();
  const ACTIONS = { sweeps: 'Sweep', run: 'Simulate', routing: 'Rank' };
  const EMPTY = emptyDraft();
  const inForm = $derived(fieldsFor(lab.load, lab.draft));
  const groups = $derived(new Set(inForm.map((name) => FIELDS[name].group)));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    lab.start();
  }
</script>

{#snippet fields(names: FieldName[])}
  {#each names as name (name)}<ExperimentField {name} />{/each}
{/snippet}

<form aria-label="Experiment" onsubmit={submit}>
  <div class="fields">
    {#if page === 'routing'}<MethodPicker />{/if}
    {#if page !== 'sweeps'}<RunTraffic />{/if}
    {#each groups as group (group)}
      {@const names = inForm.filter((name) => FIELDS[name].group === group)}
      {#if group === 'common'}
        {@render fields(names)}
      {:else}
        {@const changed = names.filter((name) => lab.draft[name].trim() !== EMPTY[name]).length}
        <FormGroup title={group} changedCount={changed} hasError={names.some((name) => lab.parsed.errors?.[name])}>
          {@render fields(names)}
        </FormGroup>
      {/if}
    {/each}
  </div>
  {#if page === 'sweeps'}<div class="toolbar where"><OnCluster bind:checked={lab.isOnCluster} /></div>{/if}
  <div class="toolbar actions">
    <button class="primary" disabled={!lab.canStart}>
      <Play size={13} />
      {ACTIONS[page]}
    </button>
    <button
      class="end"
      type="button"
      title="Fill the form from a BookSim or Noxim configuration"
      onclick={() => lab.loadConfiguration()}
    >
      Load…
    </button>
    <button type="button" onclick={() => (lab.draft = emptyDraft())}>Reset</button>
  </div>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .fields {
    flex: 1;
    padding: 12px 16px 0;
    overflow: auto;
  }

  form > .toolbar {
    column-gap: 6px;
    border-top: 1px solid var(--border);
    border-bottom: 0;
  }

  .where + .actions {
    padding-top: 0;
    border-top: 0;
  }
</style>
