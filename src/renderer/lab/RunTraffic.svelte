<!-- @component Chooses what drives a single run. -->
<script lang="ts">
  import { workbench } from '../state/workbench.svelte.ts';
  import FormRow from './FormRow.svelte';
  import { lab } from './lab.svelte.ts';

  const revision = $derived(workbench.project?.shownRevision);
  const designHint = $derived(
    revision ? `${revision.name}, on its own network` : 'Open a project and design it first.',
  );
  const TRACE_HINT = 'CSV with the columns cycle, source, destination, flits and perhaps level';
</script>

<FormRow id="lab-load" label="Driven by" hint={lab.runLoad === 'design' ? designHint : undefined}>
  <select id="lab-load" aria-describedby="lab-load-hint" bind:value={lab.runLoad}>
    <option value="rate">a pattern</option>
    <option value="trace">a trace</option>
    <option value="design">the design</option>
  </select>
</FormRow>
{#if lab.runLoad === 'trace'}
  <FormRow id="lab-trace" label="Trace" hint={lab.trace?.name ?? TRACE_HINT}>
    <button id="lab-trace" type="button" aria-describedby="lab-trace-hint" onclick={() => lab.chooseTrace()}>
      Choose file…
    </button>
  </FormRow>
{:else if lab.runLoad === 'design' && lab.modes.length > 1}
  <FormRow id="lab-mode" label="Mode">
    <select
      id="lab-mode"
      bind:value={() => lab.mode, (mode: string | undefined) => workbench.project?.chooseMode(mode)}
    >
      {#each lab.modes as mode (mode)}<option value={mode}>{mode}</option>{/each}
    </select>
  </FormRow>
{/if}
