import { contextBridge, ipcRenderer } from 'electron';
import { EVENT_CHANNEL, REQUEST_CHANNEL } from './channels.ts';
import type { AppEvent, Bridge } from './contract.ts';

const bridge: Bridge = {
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  onEvent(listener) {
    // Electron's own event stays here: it would hand the page the whole of ipcRenderer.
    ipcRenderer.on(EVENT_CHANNEL, (_event, message: AppEvent) => listener(message));
  },
};

contextBridge.exposeInMainWorld('meshwright', bridge);
