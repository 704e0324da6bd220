import { Menu, nativeTheme, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../preload/contract.ts';

/** The window carries out the commands, so that a menu item and a button behave alike. */
export function installMenu(send: (command: Command) => void): void {
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    click: () => send(command),
  });
  const theme = (label: string, source: typeof nativeTheme.themeSource): MenuItemConstructorOptions => ({
    label,
    type: 'radio',
    checked: nativeTheme.themeSource === source,
    click: () => (nativeTheme.themeSource = source),
  });
  const separator = { type: 'separator' } as const;
  const isMac = process.platform === 'darwin';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [
          item('Open Spreadsheet…', 'open-spreadsheet', 'CmdOrCtrl+N'),
          item('Open Project…', 'open-project', 'CmdOrCtrl+O'),
          separator,
          item('Design', 'design', 'CmdOrCtrl+Enter'),
          item('Save Report…', 'save-report', 'CmdOrCtrl+S'),
          item('Save Design…', 'save-design', 'CmdOrCtrl+Shift+S'),
          item('Save Workbook…', 'save-workbook', 'CmdOrCtrl+E'),
          item('Save a Blank Template…', 'save-template'),
          separator,
          { role: isMac ? 'close' : 'quit' },
        ],
      },
      { role: 'editMenu' },
      {
        label: '&View',
        submenu: [
          { label: 'Theme', submenu: [theme('System', 'system'), theme('Light', 'light'), theme('Dark', 'dark')] },
          separator,
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
          { role: 'togglefullscreen' },
        ],
      },
    ]),
  );
}
