import { app, dialog, nativeTheme, type BrowserWindow } from 'electron';
import type { DesktopAnswers } from '../preload/desktop-contract.ts';
import { eventsTo, type Handlers } from './ipc.ts';
import { installMenu } from './menu.ts';
import type { PendingEdits } from './pending-edits.ts';

export function desktopHandlers(window: BrowserWindow, edits: PendingEdits): Pick<Handlers, keyof DesktopAnswers> {
  const send = eventsTo(window.webContents);
  return {
    setMenu({ commands }) {
      installMenu(commands, (id) => send({ kind: 'command', id }));
      return null;
    },
    readTheme: () => nativeTheme.themeSource,
    setTheme: ({ theme }) => (nativeTheme.themeSource = theme),
    editText({ action }) {
      window.webContents[action]();
      return null;
    },
    async showAbout() {
      await dialog.showMessageBox(window, {
        title: 'About Meshwright',
        message: `Meshwright ${app.getVersion()}`,
        detail: `Sizes and verifies networks-on-chip, offline.\nMIT licence. Electron ${process.versions.electron}.`,
      });
      return null;
    },
    flushed({ problems }) {
      edits.flushed(problems);
      return null;
    },
  };
}
