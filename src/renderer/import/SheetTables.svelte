<script lang="ts">
  import type { Correction } from '../../core/import/choices.ts';
  import type { SurveyedSheet } from '../../core/import/survey.ts';
  import { formatRange, ROLE_TITLES } from './ranges.ts';
  import TableForm from './TableForm.svelte';

  const { sheet, corrections }: { sheet: SurveyedSheet; corrections: Correction[] } = $props();
  /** The number of a table, or one past the last for a new one. */
  let open = $state<number>();
</script>

<section aria-label="Tables">
  <h2>Tables on this sheet</h2>
  {#each sheet.tables.slice(0, 50) as table, at (at)}
    {@const range = formatRange(table.range)}
    <div class="line">
      <span>
        <strong>{ROLE_TITLES[table.role]}</strong>
        {range}{table.correction === undefined ? '' : ', as corrected'}
      </span>
      <button
        aria-label="Correct {range}"
        aria-expanded={open === at}
        onclick={() => (open = open === at ? undefined : at)}
      >
        Correct…
      </button>
    </div>
    {#if open === at}<TableForm {sheet} {table} earlier={corrections.at(table.correction ?? Infinity)} />{/if}
  {:else}
    <p class="muted">None is recognised.</p>
  {/each}
  {#if open === sheet.tables.length}
    <TableForm {sheet} />
  {:else if sheet.rows.length > 0}
    <div><button onclick={() => (open = sheet.tables.length)}>Mark out a table…</button></div>
  {/if}
</section>

<style>
  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
</style>
