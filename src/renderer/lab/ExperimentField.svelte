<script lang="ts">
  import { adviceOn } from '../../core/present/method-advice.ts';
  import { fallbackOf, FIELDS, followsDesign, type FieldName } from './experiment-fields.ts';
  import FormRow from '../widgets/FormRow.svelte';
  import { lab } from './lab.svelte.ts';

  const { name }: { name: FieldName } = $props();
  const { label, unit, hint, choices, isList } = $derived(FIELDS[name]);
  const id = $derived(`lab-${name}`);
  const error = $derived(lab.parsed.errors?.[name]);
  const patterns = $derived(name === 'pattern' ? lab.patterns : undefined);
  const options = $derived(patterns?.map((pattern) => pattern.name) ?? choices);
  const description = $derived(patterns?.find((pattern) => pattern.name === lab.draft.pattern)?.description);
  const advice = $derived(adviceOn(name, lab.draft[name] || fallbackOf(name)));
  const fallback = $derived(followsDesign(name, lab.load) ? 'automatic' : fallbackOf(name));
  const placeholder = $derived(name === 'regions' || name === 'table' ? undefined : fallback);
</script>

<FormRow {id} {label} {unit} hint={description ?? advice ?? hint} {error} isWide={isList}>
  {#if options}
    <select {id} aria-describedby="{id}-hint" bind:value={lab.draft[name]}>
      {#each options as option (option)}<option value={option}>{option || fallbackOf(name)}</option>{/each}
    </select>
  {:else}
    <input
      {id}
      {placeholder}
      aria-describedby="{id}-hint"
      aria-invalid={error !== undefined}
      bind:value={lab.draft[name]}
    />
  {/if}
</FormRow>
