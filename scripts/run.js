// Bundles a TypeScript entry and runs it: node scripts/run.js ENTRY [ARGUMENTS]
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './bundle.js';
import { root } from './paths.js';

const [entry] = process.argv.splice(2, 1);
const outfile = join(root, 'out', `run-${basename(entry, '.ts')}.js`);
await bundle(entry, outfile);
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
