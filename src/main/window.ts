import { once } from 'node:events';
import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { APP_URL } from './app-protocol.ts';
import { ontoScreen, readWindowState, writeWindowState } from './window-state.ts';

/** With the size, the place and the theme that it was closed with. */
export function createWindow(): BrowserWindow {
  const stateFile = join(app.getPath('userData'), 'window-state.json');
  const { bounds, isMaximised, theme } = readWindowState(stateFile);
  const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
  const place = bounds && ontoScreen(bounds, screens);
  nativeTheme.themeSource = theme;
  const window = new BrowserWindow({
    title: 'Meshwright',
    width: 1280,
    height: 720,
    ...place,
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
      devTools: !app.isPackaged,
    },
  });
  if (isMaximised) window.maximize();
  window.on('close', () => {
    const state = { bounds: window.getNormalBounds(), isMaximised: window.isMaximized() };
    writeWindowState(stateFile, { ...state, theme: nativeTheme.themeSource });
  });
  return window;
}

/** Closing the window cuts a load short, which is no fault. Gives whether the page is there. */
export async function loadPage(window: BrowserWindow): Promise<boolean> {
  if (window.isDestroyed()) return false;
  const closed = once(window, 'close').then(() => false);
  return Promise.race([closed, window.loadURL(APP_URL).then(() => true)]);
}
