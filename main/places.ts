import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where drafts and the list of recent projects are kept. */
export function dataFolder(): string {
  const { UMBRA_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (UMBRA_DATA_DIR) return resolve(UMBRA_DATA_DIR);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Umbra');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Umbra');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'umbra');
}

/** The built window. `dist` is the folder of the bundles. */
export function rendererFolder(dist: string): string {
  return resolve(process.env.UMBRA_RENDERER_DIR || join(dist, 'renderer'));
}
