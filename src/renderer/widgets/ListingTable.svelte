<!-- @component A listing in full, under its title and its note, in a page that scrolls. Nothing if it has no rows. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { cellText, type Listing } from '../../core/present/listing.ts';

  interface Props {
    listing: Listing;
    /** A last column, whose cell is given its row's index. */
    last?: { heading: string; cell: Snippet<[number]> };
    /** It stands between the note and the table. */
    children?: Snippet;
  }

  const { listing, last, children }: Props = $props();
  const { title, note, columns, rows } = $derived(listing);
</script>

{#if rows.length > 0}
  <section>
    <h2>{title}</h2>
    <p class="muted">{note}</p>
    {@render children?.()}
    <table aria-label={title}>
      <thead>
        <tr>
          {#each columns as { heading, unit, isFigure }, at (at)}
            <th class:figure={isFigure}>
              {heading}{#if unit}<small>{unit}</small>{/if}
            </th>
          {/each}
          {#if last}<th class="last">{last.heading}</th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each rows as row, index (index)}
          <tr>
            {#each columns as column, at (at)}<td class:figure={column.isFigure}>{cellText(row[at], column)}</td>{/each}
            {#if last}<td class="last">{@render last.cell(index)}</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

<style>
  section {
    padding: 10px 16px 4px;
  }

  p {
    margin: 2px 0 4px;
    font-size: 12px;
  }

  table {
    width: 100%;
    border-spacing: 0;
  }

  th,
  td {
    padding: 3px 0 3px 12px;
    border-bottom: 1px solid var(--border);
    text-align: left;
  }

  :is(th, td):first-child {
    padding-left: 0;
  }

  th {
    font-size: 12px;
    line-height: 1.25;
    vertical-align: top;
  }

  small {
    display: block;
    font-size: inherit;
    font-weight: normal;
    color: var(--muted);
  }

  .figure {
    text-align: right;
  }

  .figure + :not(.figure) {
    padding-left: 24px;
  }

  .last {
    width: 30%;
  }
</style>
