import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS } from '../protocol/channels.ts';
import type { Bridge } from '../protocol/wire.ts';

/** Electron had `File.path` before it had `webUtils`. */
function pathOf(file: File): string | undefined {
  if (!(file instanceof File)) return undefined;
  return webUtils ? webUtils.getPathForFile(file) : (file as { path?: string }).path;
}

const bridge: Bridge = {
  send: (bytes) => ipcRenderer.send(CHANNELS.request, bytes),
  receive: (listener) => void ipcRenderer.on(CHANNELS.message, (_event, bytes: Uint8Array) => listener(bytes)),
  // The page can name only a file that the system gave it, and never learns its path.
  async admit(file) {
    const path = pathOf(file);
    return path ? ipcRenderer.invoke(CHANNELS.admit, path) : undefined;
  },
};

contextBridge.exposeInMainWorld('umbra', bridge);
