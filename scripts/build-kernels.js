// Compiles each file at the top of native-shaders/wasm into its own WebAssembly module.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dist, root } from './paths.js';

const sources = join(root, 'native-shaders', 'wasm');
const output = join(dist, 'kernels');

// `--debug` only keeps the functions' names, for profiles.
// All modules share one memory, so none may have static data: `--memoryBase` would not keep them apart.
const FLAGS = `-O3 --converge --debug --noAssert --runtime stub --use abort= --enable simd,threads --importMemory
  --noExportMemory --sharedMemory --initialMemory 1 --maximumMemory 65536`.split(/\s+/);

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function newestSource(file) {
  const imports = [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)];
  return Math.max(modified(file), ...imports.map(([, name]) => newestSource(resolve(file, '..', `${name}.ts`))));
}

async function compile(source, target) {
  const { default: asc } = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([source, '--baseDir', sources, '--outFile', 'module.wasm', ...FLAGS], {
    // TypeScript's syntax has no decorators on functions, so the sources spell this one as a comment.
    readFile(name, folder) {
      const file = resolve(folder, name);
      return modified(file) ? readFileSync(file, 'utf8').replaceAll('/* @inline */', '@inline') : null;
    },
    writeFile(_name, contents) {
      writeFileSync(`${target}.${process.pid}`, contents);
      renameSync(`${target}.${process.pid}`, target);
    },
  });
  if (!error) return;
  console.error(`${source}: ${stderr.toString() || error.message}`);
  process.exitCode = 1;
}

export async function buildKernels() {
  mkdirSync(output, { recursive: true });
  for (const source of readdirSync(sources).filter((name) => name.endsWith('.ts'))) {
    const target = join(output, source.replace(/\.ts$/, '.wasm'));
    if (modified(target) < newestSource(join(sources, source))) await compile(source, target);
  }
}
