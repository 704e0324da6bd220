import { BrowserWindow } from 'electron';
import { withDocument } from './app-protocol.ts';

/** Prints a self-contained page in a hidden window that has no script and no bridge. */
export function printPdf(html: string): Promise<Uint8Array> {
  return withDocument(html, async (url) => {
    const webPreferences = { sandbox: true, contextIsolation: true, javascript: false, spellcheck: false };
    const window = new BrowserWindow({ show: false, webPreferences });
    try {
      await window.loadURL(url);
      // At this scale an A4 page is as wide as the report's tables are on a screen.
      return await window.webContents.printToPDF({ pageSize: 'A4', scale: 0.7, printBackground: true });
    } finally {
      window.destroy();
    }
  });
}
