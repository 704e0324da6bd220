<!-- @component The ranking: each method's saturation rate with its interval, on a scale that ends at the limit. -->
<script lang="ts">
  import { describeInterval, describeRank, describeShare } from '../../core/present/ranking-wording.ts';
  import { formatNumber } from '../../core/model/units.ts';
  import { styleOf } from './curve.ts';
  import { lab, type ShownRanking } from './lab.svelte.ts';
  import MethodName from './MethodName.svelte';

  const { ranking }: { ranking: ShownRanking } = $props();
  const { ranked, refused, limits, commonRate } = $derived(ranking.result);
  const onScale = (rate: number): string => `${Math.min(100, (100 * rate) / limits.anyRouting.rate)}%`;
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard has to reach a table that scrolls) -->
<div class="scroller" tabindex="0">
  <table aria-label="Ranking">
    <thead>
      <tr>
        <th title="A range where intervals overlap">Rank</th>
        <th>Method</th>
        <th class="scale">From zero to the limit</th>
        <th class="numeric" title="Where latency is three times that of zero load">Saturation</th>
        <th class="numeric">95% interval</th>
        <th class="numeric" title="Of the best that any routing could reach">Of limit</th>
        <th class="numeric" title="Of the best split between XY and YX routes">Of split</th>
      </tr>
    </thead>
    <tbody>
      {#each ranked as method, place (method.name)}
        {@const { light, dark } = styleOf({ slot: place })}
        {@const [lower, upper] = method.saturationInterval}
        <tr>
          <td title={method.tiedWith.length > 0 ? `Cannot be told from ${method.tiedWith.join(', ')}` : undefined}>
            {describeRank(method)}
          </td>
          <td>
            {#if ranking.isOfDesign || commonRate === null}
              <MethodName name={method.name} {place} />
            {:else}
              <button
                class="plain method"
                title="Run it in detail at the common rate"
                onclick={() => lab.inspectMethod(ranking, method, commonRate)}
              >
                <MethodName name={method.name} {place} />
              </button>
            {/if}
          </td>
          <td>
            <div class="track" style:color="light-dark({light}, {dark})">
              <i class="bar" style:width={onScale(method.saturationRate)}></i>
              <i class="interval" style:left={onScale(lower)} style:right="calc(100% - {onScale(upper)})"></i>
            </div>
          </td>
          <td class="numeric">{formatNumber(method.saturationRate, 3)}</td>
          <td class="numeric">{describeInterval(method)}</td>
          <td class="numeric">{describeShare(method.shareOfLimit, limits.anyRouting)}</td>
          <td class="numeric">{describeShare(method.shareOfBestSplit, limits.bestSplit)}</td>
        </tr>
      {/each}
      {#each refused as method (method.name)}
        <tr>
          <td>–</td>
          <td>{method.name}</td>
          <td class="reason" colspan="5">
            <span class="muted">{method.reason}</span>
            {#if method.canDeadlock}
              <button disabled={lab.isBusy} onclick={() => lab.showCycle(ranking, method)}>Show the cycle</button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    flex: none;
    max-height: 32vh;
    overflow: auto;
  }

  table {
    width: 100%;
    border-spacing: 0;
  }

  th,
  td {
    height: 24px;
    padding: 0 8px;
    text-align: left;
    white-space: nowrap;
    box-shadow: inset 0 -1px var(--border);
  }

  :is(th, td):first-child {
    padding-left: 16px;
  }

  :is(th, td):last-child {
    padding-right: 16px;
  }

  th {
    position: sticky;
    top: 0;
    z-index: 1;
    font-size: 12px;
    background: var(--chrome);
  }

  .numeric {
    text-align: right;
  }

  .scale {
    width: 100%;
  }

  .reason {
    white-space: normal;
  }

  button {
    min-height: 20px;
    margin-left: 6px;
    padding-block: 0;
    font-size: 12px;
  }

  .method {
    gap: 0;
    margin: 0 -5px;
    padding-inline: 4px;
    font-size: inherit;
  }

  .track {
    position: relative;
    height: 12px;
    background: var(--hover);
  }

  i {
    position: absolute;
    inset-block: 0;
  }

  .bar {
    background: currentColor;
    opacity: 0.55;
  }

  .interval {
    border-inline: 1px solid var(--text);
    background: linear-gradient(var(--text) 0 0) center / 100% 1px no-repeat;
  }
</style>
