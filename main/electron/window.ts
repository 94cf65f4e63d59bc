// The window, shut in: it loads the app's own files and nothing else.
import { join } from 'node:path';
import { BrowserWindow, nativeTheme, protocol, session, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { readPage } from '../pages.ts';

const SCHEME = 'umbra';
const HOME = `${SCHEME}://app/`;

/** Must be called before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

function confine(renderer: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = url.startsWith(HOME) ? await readPage(renderer, new URL(url).pathname.slice(1)) : undefined;
    return page ? new Response(page.body, { headers: page.headers }) : new Response('', { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: ![HOME, 'blob:', 'data:', 'devtools:'].some((start) => url.startsWith(start)) });
  });
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker would download dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}

export function openWindow(dist: string, renderer: string): BrowserWindow {
  confine(renderer);
  const window = new BrowserWindow({
    title: 'Umbra',
    width: 1440,
    height: 900,
    minWidth: 1000,
    minHeight: 640,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d22' : '#ffffff',
    webPreferences: {
      preload: join(dist, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // Everything is saved, so a page that has crashed need only be loaded again.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (['crashed', 'killed', 'oom'].includes(reason) && !window.isDestroyed()) window.reload();
  });
  void window.loadURL(HOME);
  return window;
}

export function isFrom(window: BrowserWindow, { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return !window.isDestroyed() && sender === window.webContents && !senderFrame?.parent && senderFrame?.url === HOME;
}
