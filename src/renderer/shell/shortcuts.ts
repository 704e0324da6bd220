const IS_MAC = navigator.userAgent.includes('Macintosh');
const INPUTS_WITHOUT_TEXT = ['button', 'checkbox', 'color', 'file', 'radio', 'range', 'reset', 'submit'];

/** As the commands write it, such as `Ctrl+Shift+Z`. */
export function shortcutOf({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent): string | undefined {
  if (!(IS_MAC ? metaKey : ctrlKey) || altKey) return undefined;
  // On a layout without Latin letters, or with shifted digits, the key's place stands in for its character.
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? key);
  return `Ctrl+${shiftKey ? 'Shift+' : ''}${name}`;
}

export function spellShortcut(shortcut: string): string {
  return IS_MAC ? shortcut.replace('Ctrl+', '⌘').replace('Shift+', '⇧') : shortcut;
}

export function isTextField(element: Element | null): boolean {
  if (element instanceof HTMLInputElement) return !INPUTS_WITHOUT_TEXT.includes(element.type);
  return element instanceof HTMLTextAreaElement || (element instanceof HTMLElement && element.isContentEditable);
}
