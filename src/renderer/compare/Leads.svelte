<!-- @component How each design's area differs from A's, and what explains most of that. -->
<script lang="ts">
  import type { Comparison } from '../../core/compare/comparison.ts';
  import { leadsOf } from '../../core/present/comparison-wording.ts';

  const { comparison }: { comparison: Comparison } = $props();
</script>

<section aria-label="Main differences">
  {#each leadsOf(comparison) as { letter, headline, causes } (letter)}
    <div>
      <strong class="clipped" title={headline}>{headline}</strong>
      <ol>
        {#each causes as { area, cause } (cause)}
          <li><span class="area">{area}</span><span class="muted clipped" title={cause}>{cause}</span></li>
        {/each}
      </ol>
    </div>
  {/each}
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 24px;
    padding: 6px 16px;
    border-bottom: 1px solid var(--border);
  }

  strong {
    display: block;
  }

  ol {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: 10px;
    margin: 0;
    padding: 0;
    font-size: 12px;
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
  }

  .area {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
