<script lang="ts">
  import { DEFAULT_TECHNOLOGY } from '../../core/cost/default-technology.ts';
  import { request } from '../state/bridge.ts';
  import type { ProjectState } from '../state/project.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { SETTING_FIELDS } from './setting-fields.ts';

  const { project }: { project: ProjectState } = $props();
  const draft = $derived(project.draft);
  const technology = $derived(project.technology ?? DEFAULT_TECHNOLOGY);
  const isBuiltIn = $derived(JSON.stringify(technology) === JSON.stringify(DEFAULT_TECHNOLOGY));

  function chooseTechnology(): void {
    workbench.attempt('The technology could not be read', async () => {
      const chosen = await request('chooseTechnology', {});
      if (chosen) project.technology = chosen;
    });
  }

  function designOnEnter({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && !ctrlKey && !metaKey) workbench.design();
  }
</script>

<fieldset aria-label="Design settings">
  {#each SETTING_FIELDS.filter((field) => field.applies?.(draft) ?? true) as field (field.name)}
    {@const { name, label, unit, placeholder, choices } = field}
    {@const error = project.parsedDraft.errors?.[name]}
    <label for={name}>{label}</label>
    {#if choices}
      <select id={name} aria-describedby="{name}-hint" bind:value={draft[name]}>
        {#each choices as choice (choice)}<option>{choice}</option>{/each}
      </select>
    {:else}
      <input
        id={name}
        {placeholder}
        aria-describedby="{name}-hint"
        aria-invalid={error !== undefined}
        onkeydown={designOnEnter}
        bind:value={draft[name]}
      />
    {/if}
    <span class="muted">{unit}</span>
    <p id="{name}-hint" class:error>{error ?? field.explain(draft[name])}</p>
  {/each}

  <span class="label">Technology</span>
  <span class="technology">
    <button title="Read a technology from a JSON file" onclick={chooseTechnology}>Choose file…</button>
    {#if !isBuiltIn}<button onclick={() => (project.technology = undefined)}>Reset</button>{/if}
  </span>
  <p><strong>{technology.name}{isBuiltIn ? ', built in' : ''}.</strong> {technology.credit}</p>
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 140px 38px;
    align-content: start;
    align-items: center;
    gap: 0 6px;
    min-width: 0;
    margin: 0;
    padding: 12px 12px 0 16px;
    border: 0;
    border-right: 1px solid var(--border);
    overflow: auto;
  }

  label,
  .label {
    font-weight: 600;
  }

  p {
    grid-column: 1 / -1;
    margin: 1px 0 13px;
    font-size: 12px;
    color: var(--muted);
    overflow-wrap: anywhere;
  }

  .error {
    color: var(--bad);
  }

  .technology {
    display: flex;
    grid-column: span 2;
    gap: 6px;
  }
</style>
