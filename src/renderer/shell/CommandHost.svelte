<!-- @component Connects the commands to the native menus, the keyboard and the palette. -->
<script lang="ts">
  import type { MenuCommand } from '../../preload/desktop-contract.ts';
  import { onEvent, request } from '../state/bridge.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import CommandPalette from './CommandPalette.svelte';
  import { listCommands, type Command } from './commands.ts';
  import { desktop } from './desktop.svelte.ts';
  import { isTextField, shortcutOf } from './shortcuts.ts';

  const commands = $derived(listCommands());
  /** As text, so that the menus are rebuilt only when they change. */
  const menuJson = $derived(JSON.stringify(commands.map(forMenu)));

  function forMenu({ id, label, menu, group, submenu, shortcuts, isDisabled, isChecked }: Command): MenuCommand {
    return { id, label, menu, group, submenu, shortcut: shortcuts?.at(0), isEnabled: !isDisabled, isChecked };
  }

  function carryOut(command: Command | undefined): void {
    if (!command || command.isDisabled) return;
    if (command.id !== 'palette' && !command.yieldsToText) desktop.isPaletteOpen = false;
    command.run();
  }

  function press(event: KeyboardEvent): void {
    const shortcut = event.defaultPrevented ? undefined : shortcutOf(event);
    const command = shortcut && commands.find(({ shortcuts }) => shortcuts?.includes(shortcut));
    if (!command || (command.yieldsToText && isTextField(document.activeElement))) return;
    event.preventDefault();
    // Holding a key down steps through the edits, but must not queue a design at each repeat.
    if (!event.repeat || command.yieldsToText) carryOut(command);
  }

  onEvent((event) => {
    if (event.kind === 'command') carryOut(commands.find(({ id }) => id === event.id));
  });

  $effect(() => {
    request('setMenu', { commands: JSON.parse(menuJson) as MenuCommand[] }).catch((error: unknown) =>
      workbench.fail('The menus could not be made', error),
    );
  });

  desktop.refresh();
  $effect(() => {
    // Opening a project changes the list of recent ones.
    if (workbench.project) desktop.refresh();
  });
</script>

<svelte:window onkeydown={press} />

{#if desktop.isPaletteOpen}
  <CommandPalette
    commands={commands.filter(({ id, isDisabled }) => !isDisabled && id !== 'palette')}
    onclose={() => (desktop.isPaletteOpen = false)}
  />
{/if}
