import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const PROGRAMS: Record<string, string> = { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' };

/** Electron's program, where it is on this computer. Its package is not loaded, since that would try to download it. */
export function findElectron(): string | undefined {
  let folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  let program = PROGRAMS[process.platform] ?? 'electron';
  if (!folder) {
    try {
      const installed = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
      [folder, program] = [join(installed, 'dist'), readFileSync(join(installed, 'path.txt'), 'utf8')];
    } catch {
      return undefined;
    }
  }
  return existsSync(join(folder, program)) ? join(folder, program) : undefined;
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** How long Electron may take to find that it cannot run here, ms. */
const START_MS = 5000;

/** Runs the app until it is closed. Resolves to false where Electron would not start. */
export function runElectron(program: string, app: string, words: string[]): Promise<boolean> {
  // Chromium will not start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // An editor's terminal may leave this set, and Electron would then be plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, [...flags, app, ...words], { stdio: 'inherit', env });
  const startedAt = performance.now();
  let wasStopped = false;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => (wasStopped = child.kill(signal)));
  }
  return new Promise((resolve) => {
    child.on('error', () => resolve(false));
    child.on('exit', (code) => resolve(code === 0 || wasStopped || performance.now() - startedAt > START_MS));
  });
}
