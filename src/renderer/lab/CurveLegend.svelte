<!-- @component Names the curves and gives their figures. A curve is hidden, selected and removed here. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { figure } from '../widgets/figures.ts';
  import { styleOf, type Curve } from './curve.ts';
  import { lab } from './lab.svelte.ts';

  const { selected }: { selected: Curve } = $props();
</script>

<div class="scroller">
  <table aria-label="Curves">
    <thead>
      <tr>
        <th>Curve</th>
        <th>Zero load <small>cycles</small></th>
        <th>Saturation <small>flits/node/cycle</small></th>
        <th>Channel-load bound <small>flits/node/cycle</small></th>
        <th aria-label="Remove"></th>
      </tr>
    </thead>
    <tbody>
      {#each lab.curves as curve (curve.slot)}
        {@const { name, result, slot } = curve}
        {@const { light, dark, glyph } = styleOf(curve)}
        <tr aria-current={slot === selected.slot}>
          <td>
            <div>
              <input
                type="checkbox"
                aria-label="Show {name}"
                checked={!curve.isHidden}
                onchange={() => lab.toggle(curve)}
              />
              <button class="plain name" title="List its points" onclick={() => (lab.selectedSlot = slot)}>
                <span class="mark" aria-hidden="true" data-glyph={glyph} style:color="light-dark({light}, {dark})"
                ></span>
                {name}
              </button>
            </div>
          </td>
          {#if result}
            <td>{figure(result.zeroLoadLatencyCycles)}</td>
            <td>{result.saturationRate === null ? 'not reached' : figure(result.saturationRate)}</td>
            <td title="Set by {result.bottleneck}">{figure(result.channelLoadBound)}</td>
          {:else}
            <td class="muted" colspan="3">{lab.isGrowing(curve) ? 'Sweeping…' : 'Cancelled before its end'}</td>
          {/if}
          <td>
            <button class="plain" aria-label="Remove {name}" onclick={() => lab.remove(curve)}><X size={14} /></button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .scroller {
    flex: none;
    max-height: 23vh;
    border-top: 1px solid var(--border);
    overflow: auto;
  }

  table {
    width: 100%;
    border-spacing: 0;
  }

  th,
  td {
    padding: 0 8px;
    text-align: right;
    white-space: nowrap;
    box-shadow: inset 0 -1px var(--border);
  }

  :is(th, td):first-child {
    width: 100%;
    padding-left: 16px;
    text-align: left;
  }

  th {
    position: sticky;
    top: 0;
    padding-block: 5px 4px;
    font-size: 12px;
    line-height: 1.25;
    vertical-align: top;
    background: var(--chrome);
  }

  small {
    display: block;
    font-size: inherit;
    font-weight: normal;
    color: var(--muted);
  }

  tr[aria-current='true'] {
    background: var(--selected);
  }

  td div {
    display: flex;
    align-items: center;
  }

  td > button {
    vertical-align: top;
  }

  input {
    min-height: 0;
    margin: 0;
    accent-color: var(--muted);
  }

  .name {
    flex: 1;
    padding-block: 2px;
    text-align: left;
    white-space: normal;
  }

  .mark::before {
    content: attr(data-glyph);
  }
</style>
