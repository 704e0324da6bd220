import { join } from 'node:path';
import { app, dialog } from 'electron';
import { APP_URL, registerAppScheme, serveAppFiles } from './app-protocol.ts';
import { createHandlers } from './handlers.ts';
import { answerRequests, eventsTo } from './ipc.ts';
import { JobProcesses } from './job-processes.ts';
import { lockDownApp } from './lockdown.ts';
import { installMenu } from './menu.ts';
import { PendingEdits } from './pending-edits.ts';
import { problemsOf } from './problems.ts';
import { createWindow } from './window.ts';

async function start(): Promise<void> {
  serveAppFiles(join(import.meta.dirname, '../renderer'));
  const window = createWindow();
  const send = eventsTo(window.webContents);
  const processes = new JobProcesses(send);
  const edits = new PendingEdits(send);
  answerRequests(window.webContents, createHandlers(window, processes, edits));
  // The page fills the menus. Until then they stand in for Electron's own.
  installMenu([], (id) => send({ kind: 'command', id }));
  window.on('closed', () => processes.cancelAll());
  await window.loadURL(APP_URL);
  edits.flushBeforeClosing(window);
}

registerAppScheme();
lockDownApp();
app.on('window-all-closed', () => app.quit());

// Not awaited: Electron becomes ready only after its entry module has finished.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Meshwright could not start', problemsOf(error).join('\n'));
    app.exit(1);
  });
