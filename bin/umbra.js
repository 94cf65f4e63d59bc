#!/usr/bin/env node
// Runs on any Node from 20, and hands over to the Node that Umbra is installed with where this one is too old.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NEEDED_NODE = 24;
const cli = new URL('../dist/cli.js', import.meta.url);

function bundledNode() {
  const manifest = createRequire(import.meta.url).resolve('node/package.json');
  return join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.node);
}

function fail(message) {
  console.error(`umbra: ${message}`);
  process.exit(2);
}

if (!existsSync(cli)) fail('not built yet. Run "npm ci" in its folder first.');
if (Number.parseInt(process.versions.node) >= NEEDED_NODE) {
  await import(cli.href);
} else {
  const child = spawn(bundledNode(), [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', () =>
    fail(`its own Node is missing. Install again with scripts allowed, or use Node ${NEEDED_NODE}.`),
  );
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
