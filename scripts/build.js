import { join } from 'node:path';
import { buildKernels } from './build-kernels.js';
import { bundle } from './bundle.js';
import { dist } from './paths.js';

await buildKernels();
await bundle('compute/kernel-worker.ts', join(dist, 'kernel-worker.js'));
await bundle('cli/main.ts', join(dist, 'cli.js'));
