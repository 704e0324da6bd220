<!-- @component What a column is read as, and the other roles that it can be given. -->
<script lang="ts">
  import type { ReadColumn } from '../../core/import/read-columns.ts';
  import { COLUMN_ROLES, rolesIn, type TableRole } from '../../core/import/roles.ts';
  import { columnLetters } from '../../core/import/sheet.ts';
  import { importing } from './importing.svelte.ts';

  const { table, column }: { table: TableRole; column: ReadColumn } = $props();
  const { index, key, role, meaning, isGiven } = $derived(column);
  const roles = $derived([...new Set([...rolesIn(table), ...(role ? [role] : [])])]);
  const hint = $derived(meaning ? `Read as ${meaning}` : role ? 'Not read' : 'Choose what this column holds');
</script>

{#key column}
  <select
    aria-label="Role of column {columnLetters(index)}"
    title="{hint}{isGiven ? ', as you chose' : ''}"
    class={{ given: isGiven, asked: role === null }}
    value={role ?? ''}
    onchange={(event) => importing.take({ choice: 'columns', key, value: event.currentTarget.value })}
  >
    {#if role === null || isGiven}<option value="">{isGiven ? 'As its heading says' : 'Choose…'}</option>{/if}
    {#each roles as name (name)}
      <option value={name} title={COLUMN_ROLES[name].description}>{COLUMN_ROLES[name].title}</option>
    {/each}
  </select>
{/key}

<style>
  select {
    display: block;
    width: 100%;
    height: calc(var(--row) - 2px);
    min-height: 0;
    padding-block: 0;
    font-size: 12px;
    text-overflow: ellipsis;
  }

  .given {
    font-weight: 600;
  }

  .asked {
    border-color: var(--bad);
    color: var(--bad);
  }
</style>
