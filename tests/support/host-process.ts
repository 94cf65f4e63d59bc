// The built app's host, run for real. Nothing here needs Vitest.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

function findRoot(folder) {
  return existsSync(join(folder, 'package-lock.json')) ? folder : findRoot(dirname(folder));
}

/** Searched for, since a script that is bundled runs from another folder. */
export const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** Starts `umbra open` for a browser, and waits for its address. */
export async function startHost({ dataDir, file = undefined, example = undefined, env = {} }) {
  const words = [...(file ? [file] : []), ...(example ? ['--example', example] : [])];
  const child = spawn(process.execPath, [join(ROOT, 'dist', 'cli.js'), 'open', '--browser', '--no-launch', ...words], {
    env: { ...process.env, UMBRA_DATA_DIR: dataDir, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exited = once(child, 'exit');
  const [address] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    once(child, 'close').then(() => Promise.reject(new Error(`The host did not start: ${log}`))),
  ]);
  async function stop(signal = 'SIGTERM') {
    child.kill(signal);
    return exited;
  }
  return { address, pid: child.pid, stop, log: () => log };
}

/** The process ids of a host's utility processes, by role: `inspector`, `planner` and `playback`. */
export function utilitiesOf(hostPid) {
  const { stdout } = spawnSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
  const rows = [...stdout.matchAll(/^ *(\d+) +(\d+) .*utility\.js (\w+)$/gm)];
  return Object.fromEntries(rows.filter((row) => Number(row[2]) === hostPid).map((row) => [row[3], Number(row[1])]));
}

/** A process that has ended but has not been collected counts as gone. */
export function isRunning(pid) {
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' });
  return /^[^Z]/.test(stdout.trim());
}
