<!-- @component Sparse traffic as a graph on a ring, and dense traffic as its matrix. -->
<script lang="ts">
  /** A row for each source and a digit for each destination: 0 for no flow, up to 9 for the most bandwidth. */
  const { matrix }: { matrix: string[] } = $props();

  const MOST_PAIRS_OF_A_GRAPH = 60;
  const RADIUS = 42;
  const pairs = $derived(
    matrix
      .flatMap((row, from) => Array.from(row, (digit, to) => ({ from, to, weight: Number(digit) / 9 })))
      .filter(({ weight }) => weight > 0),
  );
  const places = $derived(
    matrix.map((_, at) => {
      const angle = (2 * Math.PI * at) / matrix.length;
      return { x: 50 + RADIUS * Math.sin(angle), y: 50 - RADIUS * Math.cos(angle) };
    }),
  );
  const cell = $derived(92 / matrix.length);
</script>

<svg viewBox="0 0 100 100" aria-hidden="true">
  {#if pairs.length > MOST_PAIRS_OF_A_GRAPH}
    {#each pairs as { from, to, weight }, at (at)}
      <rect x={4 + to * cell} y={4 + from * cell} width={cell - 0.4} height={cell - 0.4} opacity={0.3 + 0.7 * weight} />
    {/each}
  {:else}
    {#each pairs as { from, to, weight }, at (at)}
      {@const [a, b] = [places[from], places[to]]}
      <path
        d="M{a.x} {a.y}Q{25 + (a.x + b.x) / 4} {25 + (a.y + b.y) / 4} {b.x} {b.y}"
        stroke-width={0.8 + 2.6 * weight}
      />
    {/each}
    {#each places as { x, y }, at (at)}<circle cx={x} cy={y} r={Math.min(3.2, 60 / matrix.length)} />{/each}
  {/if}
</svg>

<style>
  svg {
    flex: none;
    width: 76px;
    height: 76px;
    border-radius: 4px;
    background: var(--chrome);
  }

  rect {
    fill: var(--accent);
  }

  path {
    fill: none;
    stroke: var(--accent);
    opacity: 0.8;
  }

  circle {
    fill: var(--muted);
  }
</style>
