import { app, type Session } from 'electron';
import { APP_URL } from './app-protocol.ts';

/** Must run before the app is ready. */
export function lockDownApp(): void {
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('disable-component-update');
  // Chromium's own services fetch outside any session. With no name resolving, they cannot.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  // Without this, Chromium may look for a proxy on the network although it has nothing to fetch.
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', lockDownSession);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

function lockDownSession(session: Session): void {
  // The checker downloads a dictionary for each of its languages, even while it is switched off.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith(APP_URL) }));
}
