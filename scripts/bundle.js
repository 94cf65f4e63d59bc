import { build } from 'esbuild';
import { root } from './paths.js';

/** Bundles one TypeScript entry for Node, leaving npm packages to be loaded from node_modules. */
export function bundle(entry, outfile) {
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node22',
    loader: { '.wgsl': 'text' },
    sourcemap: true,
    logLevel: 'warning',
  });
}
