<script lang="ts">
  import type { Command } from './commands.ts';
  import { fuzzyFilter } from './fuzzy-match.ts';
  import { spellShortcut } from './shortcuts.ts';

  const { commands, onclose }: { commands: Command[]; onclose: () => void } = $props();
  let dialog: HTMLDialogElement;
  let query = $state('');
  let cursor = $state(0);

  const found = $derived(fuzzyFilter(commands, query, ({ menu, submenu, label }) => `${submenu ?? menu}: ${label}`));
  const active = $derived(Math.min(cursor, found.length - 1));

  function choose(command: Command | undefined): void {
    if (!command) return;
    // Closing first gives the focus back to where the command is to act.
    dialog.close();
    onclose();
    command.run();
  }

  function press(event: KeyboardEvent): void {
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Enter') choose(found.at(active));
    else if (event.key === 'ArrowDown') cursor = (active + 1) % Math.max(1, found.length);
    else if (event.key === 'ArrowUp') cursor = (active + found.length - 1) % Math.max(1, found.length);
    else return;
    event.preventDefault();
  }

  $effect(() => dialog.showModal());
  $effect(() => document.getElementById(`command-${active}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<dialog
  bind:this={dialog}
  aria-label="Command palette"
  {onclose}
  onpointerdown={({ target }) => {
    if (target === dialog) dialog.close();
  }}
>
  <input
    role="combobox"
    aria-label="Command"
    aria-expanded={found.length > 0}
    aria-controls="commands"
    aria-autocomplete="list"
    aria-activedescendant={found.length > 0 ? `command-${active}` : undefined}
    placeholder="Type a command"
    bind:value={query}
    oninput={() => (cursor = 0)}
    onkeydown={press}
  />
  <div id="commands" role="listbox" aria-label="Commands" hidden={found.length === 0}>
    {#each found as command, at (command.id)}
      <button
        id="command-{at}"
        class="plain"
        role="option"
        tabindex="-1"
        aria-selected={at === active}
        onclick={() => choose(command)}
      >
        <span class="clipped"><span class="muted">{command.submenu ?? command.menu}:</span> {command.label}</span>
        {#if command.shortcuts?.length}<kbd>{spellShortcut(command.shortcuts[0])}</kbd>{/if}
      </button>
    {/each}
  </div>
  {#if found.length === 0}<p class="muted" role="status">No command matches.</p>{/if}
</dialog>

<style>
  dialog {
    width: 540px;
    margin-top: 48px;
    padding: 0;
    border: 1px solid var(--field-border);
    border-radius: 8px;
    color: inherit;
    background: var(--background);
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: rgb(0 0 0 / 20%);
  }

  input {
    width: 100%;
    padding: 10px 14px;
    border-width: 0 0 1px;
    border-color: var(--border);
    border-radius: 0;
    outline: none;
  }

  div {
    max-height: 372px;
    padding: 4px;
    overflow: auto;
  }

  button {
    display: flex;
    justify-content: space-between;
    width: 100%;
    height: 28px;
  }

  button[aria-selected='true'],
  button[aria-selected='true']:hover:enabled {
    background: var(--selected);
  }

  p {
    padding: 12px 14px;
  }
</style>
