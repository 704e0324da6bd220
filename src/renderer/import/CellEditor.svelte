<!-- @component Corrects the selected cell for this import. The file stays as it is. -->
<script lang="ts">
  import type { CellCorrection } from '../../core/import/choices.ts';
  import { columnLetters, sheetLabel, type Place } from '../../core/import/sheet.ts';
  import type { SurveyedSheet } from '../../core/import/survey.ts';
  import { importing } from './importing.svelte.ts';
  import { parseRange } from './ranges.ts';

  const { sheet, corrections }: { sheet: SurveyedSheet; corrections: CellCorrection[] } = $props();
  const cell = $derived.by(() => {
    const { file, sheet: name, row, column } = importing.focus ?? {};
    const isHere = file === sheet.file && name === sheet.name && row !== undefined && column !== undefined;
    return isHere ? { sheet: sheetLabel(sheet), row, column } : undefined;
  });
  const shown = $derived(
    sheet.rows.find(({ index }) => index === cell?.row)?.cells.find(([at]) => at === cell?.column)?.[1] ?? '',
  );
  const isCorrected = $derived(
    corrections.some((one) => one.sheet === cell?.sheet && one.row === cell?.row && one.column === cell.column),
  );
  /** What is typed holds until another cell is selected. */
  let typed = $state.raw<{ place: Place | undefined; text: string }>();
  const draft = $derived(typed && typed.place === importing.focus ? typed.text : shown);

  function select(name: string): void {
    const range = parseRange(`${name}:${name}`);
    if (range) importing.show({ file: sheet.file, sheet: sheet.name, row: range.top, column: range.left });
  }

  function restore(): void {
    typed = undefined;
    if (cell) importing.correctCell(cell, undefined);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (cell) importing.correctCell(cell, draft);
  }
</script>

<form class="toolbar" aria-label="Correct a cell" onsubmit={submit}>
  <input
    class="name"
    aria-label="Cell"
    placeholder="Cell"
    value={cell ? `${columnLetters(cell.column)}${cell.row + 1}` : ''}
    onchange={(event) => select(event.currentTarget.value)}
  />
  <input
    class="text"
    aria-label="Its text"
    placeholder={cell ? '' : 'Select a cell to correct it. Your file is not changed.'}
    maxlength="200"
    disabled={!cell}
    bind:value={() => draft, (text: string) => (typed = { place: importing.focus, text })}
  />
  <button disabled={!cell || draft === shown}>Correct</button>
  {#if isCorrected}
    <button type="button" onclick={restore}>Restore</button>
  {/if}
</form>

<style>
  .name {
    width: 7ch;
  }

  .text {
    flex: 1;
    min-width: 0;
  }
</style>
