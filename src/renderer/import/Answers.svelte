<!-- @component The answers in force that no field or chooser shows, each with a way to take it back. -->
<script lang="ts">
  import type { ImportChoices, Offer } from '../../core/import/choices.ts';
  import { COLUMN_ROLES, parseRole } from '../../core/import/roles.ts';
  import { importing } from './importing.svelte.ts';

  const SEVERAL = { each: 'each has the whole figure', shared: 'they share the figure', one: 'one name' };

  const { choices }: { choices: ImportChoices } = $props();
  const answers: Omit<Offer, 'value'>[] = $derived([
    ...Object.entries(choices.several ?? {}).map(([key, answer]) => ({
      choice: 'several' as const,
      key,
      label: `${key}: ${SEVERAL[answer]}`,
    })),
    ...Object.entries(choices.fill ?? {}).map(([key, value]) => ({
      choice: 'fill' as const,
      key,
      label: `${COLUMN_ROLES[parseRole(key).role].title}, where none is given: ${value}`,
    })),
    ...Object.entries(choices.sheets ?? {}).map(([key, answer]) => ({
      choice: 'sheets' as const,
      key,
      label: `Sheet ${key} is ${answer === 'read' ? 'read by its shape' : 'not read'}`,
    })),
    ...(choices.columnsAre
      ? [{ choice: 'columnsAre' as const, label: `Columns of figures are ${choices.columnsAre}` }]
      : []),
  ]);
</script>

{#if answers.length > 0}
  <section aria-label="Answers">
    <h2>Your answers</h2>
    {#each answers as answer (answer.label)}
      <div>
        <span>{answer.label}</span>
        <button aria-label="Take back: {answer.label}" onclick={() => importing.take({ ...answer, value: '' })}>
          Take back
        </button>
      </div>
    {/each}
  </section>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  button {
    flex: none;
  }
</style>
