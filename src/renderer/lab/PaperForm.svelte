<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { PAPERS } from '../../core/model/papers.ts';
  import { lab } from './lab.svelte.ts';
  import { papers } from './papers.svelte.ts';

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    papers.run();
  }
</script>

<form aria-label="Paper" onsubmit={submit}>
  <div class="choices" role="radiogroup" aria-label="Paper">
    {#each PAPERS as { name, subject, credit } (name)}
      <label title={credit}>
        <input type="radio" name="paper" value={name} bind:group={papers.chosen} />
        <span><strong>{name}</strong> <span class="muted">{subject}</span></span>
      </label>
    {/each}
  </div>
  <div class="toolbar">
    <button class="primary" disabled={lab.isBusy}><Play size={13} />Rerun</button>
    <label title="A tenth of the cycles"><input type="checkbox" bind:checked={papers.isQuick} />Quick</label>
    <label class="end">Seed <input type="number" min="0" step="1" bind:value={papers.seed} /></label>
  </div>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .choices {
    flex: 1;
    padding: 8px 16px;
    overflow: auto;
  }

  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .choices label {
    padding: 3px 0;
    font-size: 12px;
  }

  input:not([type='number']) {
    min-height: 0;
    margin: 0;
    accent-color: var(--accent);
  }

  [type='number'] {
    width: 56px;
  }

  .toolbar {
    column-gap: 10px;
    border-top: 1px solid var(--border);
    border-bottom: 0;
  }
</style>
