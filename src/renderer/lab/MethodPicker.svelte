<!-- @component Ticks the methods of a ranking, and the selection functions that the adaptive ones are tried with. -->
<script lang="ts">
  import { takesSelection } from '../../core/lab/rank/contenders.ts';
  import { count } from '../../core/model/units.ts';
  import { adviceOn } from '../../core/present/method-advice.ts';
  import { ROUTING_METHODS, SELECTION_FUNCTIONS } from '../../core/route/mesh/registry.ts';
  import { lab } from './lab.svelte.ts';
  import { chosenContenders, type Picks } from './picks.ts';

  type Offer = readonly { name: string; description: string }[];

  const SETTINGS = { methods: 'routing', selections: 'selection' };
  /** By list: the one that the pointer or the focus was last on. */
  const pointed = $state<Partial<Record<keyof Picks, string>>>({});
  const total = $derived(chosenContenders(lab.draft).length);
  const choosers = $derived(lab.draft.methods.filter(takesSelection));

  function toggle(list: keyof Picks, offer: Offer, toggled: string): void {
    const names = offer.map(({ name }) => name);
    lab.draft[list] = names.filter((name) => lab.draft[list].includes(name) !== (name === toggled));
  }
</script>

{#snippet ticks(list: keyof Picks, offer: Offer)}
  <div class={list}>
    {#each offer as { name, description } (name)}
      <label title={description} onpointerenter={() => (pointed[list] = name)}>
        <input
          type="checkbox"
          checked={lab.draft[list].includes(name)}
          onchange={() => toggle(list, offer, name)}
          onfocus={() => (pointed[list] = name)}
        />
        {name}
      </label>
    {/each}
  </div>
  {@const shown = pointed[list] ?? lab.draft[list].at(0) ?? offer[0].name}
  <p class="muted advice">{shown}: {adviceOn(SETTINGS[list], shown)}</p>
{/snippet}

<fieldset>
  <legend>Methods <span class="muted">{total} to rank</span></legend>
  {@render ticks('methods', ROUTING_METHODS)}
  {#if total === 0}<p class="error">Choose at least one.</p>{/if}
  {#if lab.draft.methods.includes('atdor')}<p class="muted">atdor trains before each run, so it is slow.</p>{/if}
</fieldset>
{#if choosers.length > 0}
  <fieldset>
    <legend title={choosers.join(', ')}>
      Selection <span class="muted">for {count(choosers.length, 'adaptive method')}</span>
    </legend>
    {@render ticks('selections', SELECTION_FUNCTIONS)}
  </fieldset>
{/if}

<style>
  fieldset {
    min-width: 0;
    margin: 0 0 8px;
    padding: 0 0 8px;
    border: 0;
    border-bottom: 1px solid var(--border);
  }

  legend {
    padding: 0 0 2px;
    font-weight: 600;
  }

  span,
  p,
  label {
    font-size: 12px;
    font-weight: normal;
  }

  div {
    display: grid;
    grid-template-columns: auto auto;
    gap: 1px 6px;
  }

  .selections {
    grid-template-columns: auto auto auto;
  }

  label {
    display: flex;
    align-items: center;
    gap: 5px;
    white-space: nowrap;
  }

  input {
    min-height: 0;
    margin: 0;
    accent-color: var(--accent);
  }

  /* Room for the longest, so that nothing moves under the pointer. */
  .advice {
    min-height: 3lh;
  }

  .error {
    color: var(--bad);
  }
</style>
