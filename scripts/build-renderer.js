// Builds the window with Vite, into dist/renderer or UMBRA_RENDERER_DIR.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dist, root } from './paths.js';

const SOURCES = ['renderer', 'protocol', 'engine'];
const SETTINGS = ['package-lock.json', 'scripts/build-renderer.js'];
/** It says what the folder was built from, and that it is ours to replace. */
const STAMP = '.built-from';

function stampOfSources() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const changed = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs;
  return [...files, ...SETTINGS].map((file) => `${file} ${changed(file)}`).join('\n');
}

export async function buildRenderer() {
  const target = resolve(process.env.UMBRA_RENDERER_DIR || join(dist, 'renderer'));
  const stamp = stampOfSources();
  if (existsSync(join(target, STAMP))) {
    if (readFileSync(join(target, STAMP), 'utf8') === stamp) return;
  } else if (existsSync(target) && readdirSync(target).length) {
    throw new Error(`${target} holds other files. Empty it, or name another folder in UMBRA_RENDERER_DIR.`);
  }

  // A test runner's own setting would make Vue build for development.
  process.env.NODE_ENV = 'production';
  const [{ build }, { default: vue }] = await Promise.all([import('vite'), import('@vitejs/plugin-vue')]);
  const outDir = `${target}.${process.pid}`;
  try {
    await build({
      configFile: false,
      root: join(root, 'renderer'),
      base: './',
      logLevel: 'warn',
      plugins: [vue()],
      build: {
        outDir,
        emptyOutDir: true,
        // Electron 25's.
        target: 'chrome114',
        // The content security policy allows no inlined font.
        assetsInlineLimit: 0,
        modulePreload: { polyfill: false },
        reportCompressedSize: false,
        // Nothing is downloaded, so a chunk's size costs little.
        chunkSizeWarningLimit: 8000,
      },
    });
    writeFileSync(join(outDir, STAMP), stamp);
    rmSync(target, { recursive: true, force: true });
    renameSync(outDir, target);
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}
