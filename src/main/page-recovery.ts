import { app, dialog } from 'electron';
import type { Services } from './services.ts';
import { loadPage } from './window.ts';

/** A page that crashes again this soon would do so for ever. */
const LEAST_LIFE_MS = 15_000;

/** If the page's process dies, loads it again with its project, which brings back the unsaved edits. */
export function recoverFromPageCrashes({ window, processes, cluster, workspace, handed }: Services): void {
  let crashedAtMs = -Infinity;
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    processes.failAll('The window crashed while this was running.');
    cluster.stopFollowing();
    if (performance.now() - crashedAtMs < LEAST_LIFE_MS) {
      dialog.showErrorBox(
        'Meshwright has to close',
        `Its window crashed twice (${reason}). Your work is in its project.`,
      );
      app.exit(1);
      return;
    }
    crashedAtMs = performance.now();
    if (workspace.path !== undefined) handed.hand(workspace.path);
    // Chromium is still clearing up the dead process during this event.
    setTimeout(() => void loadPage(window), 100);
  });
}
