<!-- @component Every setting, by group, with a search. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { SETTING_GROUPS } from '../../core/model/setting.ts';
  import { isRead, SETTING_FIELDS } from '../../core/present/setting-fields.ts';
  import { design } from '../state/design-actions.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import FormRow from '../widgets/FormRow.svelte';
  import Modal from '../widgets/Modal.svelte';
  import Notice from '../widgets/Notice.svelte';
  import { DRAFT_FIELDS, isSet } from '../work/settings-draft.ts';
  import KeepPlacement from './KeepPlacement.svelte';
  import { hasWords, settingWords } from './setting-search.ts';
  import SettingControl from './SettingControl.svelte';
  import TechnologyRow from './TechnologyRow.svelte';

  const { project, query }: { project: ProjectState; query: string } = $props();
  const { draft } = $derived(project);
  const { errors } = $derived(project.parsedDraft);
  const faults = $derived(
    DRAFT_FIELDS.flatMap((name) => (errors?.[name] ? `${SETTING_FIELDS[name].label}: ${errors[name]}` : [])),
  );
  const found = $derived(DRAFT_FIELDS.filter((name) => hasWords(settingWords(name), query)));
  /** A parameter that the chosen method does not read appears only when it is searched for. */
  const shown = $derived(query.trim() ? found : found.filter((name) => isRead(name, draft)));
  const hasTechnology = $derived(hasWords('technology process library file', query));
</script>

<Modal title="Settings" isLarge onclose={() => (workbench.settingsQuery = undefined)}>
  {#snippet tools()}
    <input
      type="search"
      aria-label="Search settings"
      placeholder="Search by name, meaning or flag"
      bind:value={() => query, (text) => (workbench.settingsQuery = text)}
    />
  {/snippet}
  <div class="groups">
    {#each SETTING_GROUPS as group (group)}
      {@const names = shown.filter((name) => SETTING_FIELDS[name].group === group)}
      {#if names.length > 0}
        <section>
          <h2>{group}</h2>
          {#each names as name (name)}
            {@const { label, unit, help, choices, readers } = SETTING_FIELDS[name]}
            {@const chosen = choices?.find((choice) => choice.name === draft[name])}
            {@const meaning = `${chosen?.description ?? `${help}.`} ${chosen?.advice ?? ''}`.trimEnd()}
            {@const hint = isRead(name, draft) ? meaning : `${meaning} It applies only to ${readers.join(', ')}.`}
            <div class="setting" class:set={isSet(name, draft)}>
              <FormRow id={name} {label} {unit} {hint} error={errors?.[name]}>
                <SettingControl {project} {name} id={name} hintId="{name}-hint" />
              </FormRow>
            </div>
          {/each}
        </section>
      {/if}
    {/each}
    {#if hasTechnology}
      <section>
        <h2>Technology</h2>
        <TechnologyRow {project} />
      </section>
    {:else if shown.length === 0}
      <EmptyState title="No setting matches" text="Try another word, such as clock, routing or percentile." />
    {/if}
  </div>
  <Notice tone="warning" title="Design cannot start until these are put right" lines={faults} />
  {#snippet actions()}
    <span class="muted">An empty field takes the default shown in grey. A bar marks what is not at its default.</span>
    {#if project.shown}<KeepPlacement {project} />{/if}
    <button onclick={() => (workbench.settingsQuery = undefined)}>Done</button>
    <button class="primary" disabled={faults.length > 0 || !project.requirements} onclick={() => design(project)}>
      <Play size={13} /> Design
    </button>
  {/snippet}
</Modal>

<style>
  input {
    width: 24em;
  }

  .groups {
    --control-width: 150px;
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    padding: 0 16px;
    overflow: auto;
  }

  section {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
    gap: 4px 32px;
    padding-block: 14px 6px;
  }

  section + section {
    border-top: 1px solid var(--border);
  }

  h2 {
    grid-column: 1 / -1;
    margin-bottom: 4px;
  }

  .setting {
    position: relative;
  }

  .set::before {
    position: absolute;
    inset: 0 auto 8px -9px;
    width: 2px;
    background: var(--accent);
    content: '';
  }

  span {
    margin-right: auto;
    font-size: 12px;
  }
</style>
