import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme } from 'electron';

export function createWindow(): BrowserWindow {
  return new BrowserWindow({
    title: 'Meshwright',
    width: 1280,
    height: 720,
    minWidth: 1000,
    minHeight: 600,
    icon: join(app.getAppPath(), 'resources/icons/icon.png'),
    // The page's own background, so that the window does not flash before it loads.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1e23' : '#ffffff',
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
}
