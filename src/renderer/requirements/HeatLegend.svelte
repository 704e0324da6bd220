<script lang="ts">
  import { formatNumber } from '../../core/model/units.ts';
  import { HEAT_STEPS, type HeatScale } from './heat-scale.ts';

  const { scale, unit }: { scale: HeatScale; unit: string } = $props();
</script>

<div role="group" aria-label="Legend">
  {#each scale.bounds as bound, band (band)}
    {#if band > 0}<i style:background={HEAT_STEPS[scale.stepOfBand(band - 1)].background}></i>{/if}
    {formatNumber(bound, 3)}
  {/each}
  {unit}
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 4px;
    margin-left: auto;
    font-size: 12px;
    color: var(--muted);
  }

  i {
    width: 16px;
    height: 12px;
    border-radius: 2px;
  }
</style>
