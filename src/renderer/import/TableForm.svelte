<!-- @component Says what a table is and where it stands. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Correction } from '../../core/import/choices.ts';
  import { TABLE_ROLES } from '../../core/import/roles.ts';
  import type { SurveyedSheet, SurveyedTable } from '../../core/import/survey.ts';
  import { importing } from './importing.svelte.ts';
  import { formatRange, parseRange, ROLE_TITLES } from './ranges.ts';
  import { BANDWIDTH_UNITS, joinUnits, TIME_UNITS, unitAmong } from './units.ts';

  const { sheet, table, earlier }: { sheet: SurveyedSheet; table?: SurveyedTable; earlier?: Correction } = $props();
  const draft = $state(
    untrack(() => {
      const widest = sheet.rows.slice(0, 50).reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
      const guess = { top: widest.index, left: widest.cells.at(0)?.[0] ?? 0, right: widest.cells.at(-1)?.[0] ?? 0 };
      return {
        role: table?.role ?? 'flows',
        range: formatRange(earlier?.range ?? (table ? { ...table.range, bottom: undefined } : guess)),
        hasHeader: !table || table.header !== undefined,
        rate: unitAmong(BANDWIDTH_UNITS, earlier?.unit),
        time: unitAmong(TIME_UNITS, earlier?.unit),
        mode: earlier?.mode ?? '',
      };
    }),
  );

  const range = $derived(parseRange(draft.range));
  const topCells = $derived(
    sheet.rows
      .find(({ index }) => index === range?.top)
      ?.cells.filter(([column]) => range && column >= range.left && column <= range.right) ?? [],
  );
  const error = $derived(
    !range
      ? 'Write it like C5:F20, or like C5:F to follow the table to its end.'
      : topCells.length === 0
        ? 'Its first row is empty.'
        : undefined,
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!range) return;
    importing.correct(table?.correction, {
      file: sheet.file,
      sheet: sheet.name,
      role: draft.role,
      range,
      header: draft.hasHeader ? topCells.map(([, text]) => text).join(', ') : undefined,
      columns: earlier?.role === draft.role ? earlier.columns : [],
      unit: joinUnits(draft.rate, draft.time),
      mode: draft.mode.trim() || undefined,
    });
  }
</script>

{#snippet units(label: string, field: 'rate' | 'time', names: string[])}
  <label>
    {label}
    <select bind:value={draft[field]}>
      <option value="">as written</option>
      {#each names as name (name)}<option>{name}</option>{/each}
    </select>
  </label>
{/snippet}

<form aria-label="Table" onsubmit={submit}>
  <label>
    Role
    <select bind:value={draft.role}>
      {#each TABLE_ROLES as role (role)}<option value={role}>{ROLE_TITLES[role]}</option>{/each}
    </select>
  </label>
  <label>Range <input bind:value={draft.range} aria-invalid={error !== undefined} /></label>
  {#if error}<p>{error}</p>{/if}
  {#if draft.role !== 'ignored'}
    <label>Has a header <input type="checkbox" bind:checked={draft.hasHeader} /></label>
    {#if ['flows', 'bandwidths'].includes(draft.role)}{@render units('Unit of bandwidth', 'rate', BANDWIDTH_UNITS)}{/if}
    {#if !['bandwidths', 'modes'].includes(draft.role)}{@render units('Unit of time', 'time', TIME_UNITS)}{/if}
    {#if ['flows', 'bandwidths', 'latencies'].includes(draft.role)}
      <label>Mode <input bind:value={draft.mode} maxlength="200" placeholder="as written" /></label>
    {/if}
  {/if}
  <div>
    <button class="primary" disabled={error !== undefined || importing.job.isRunning}>Read it this way</button>
    {#if earlier}<button type="button" onclick={() => importing.correct(table?.correction, undefined)}>
        Drop the correction
      </button>{/if}
  </div>
</form>

<style>
  form {
    display: grid;
    gap: 4px;
    padding: 8px;
    border-radius: 6px;
    background: var(--chrome);
  }

  [type='checkbox'] {
    justify-self: start;
    margin: 0;
  }

  p {
    font-size: 12px;
    color: var(--bad);
  }
</style>
