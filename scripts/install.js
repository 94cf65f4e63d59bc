// Installs the dependencies where they are missing or older than the lock file. Runs on the system's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.js';

function isInstalled() {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  return Object.entries(packages).every(([folder, { version, optional }]) => {
    const manifest = join(root, folder, 'package.json');
    return optional || (existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version);
  });
}

if (!isInstalled()) {
  console.error('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev --loglevel=error', { cwd: root, stdio: 'inherit', shell: true });
  process.exit(status ?? 1);
}
