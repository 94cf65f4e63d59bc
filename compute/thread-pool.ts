import { readdirSync, readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Cpu, KernelName } from '../engine/kernels/cpu/cpu.ts';
import { Heap } from '../engine/kernels/cpu/heap.ts';
import { instantiate, type KernelFunction, type ThreadKit } from './kernel-modules.ts';
import { TaskBoard } from './task-board.ts';

/** The same folder seen from this source file and from a bundle in `dist` or `out`. */
const BUILT = new URL('../dist/', import.meta.url);
const SCRATCH_BYTES = 256 * 1024;
/** 4 GiB, all that 32-bit WebAssembly can address. */
const MOST_PAGES = 65536;

function compileModules(): Map<string, WebAssembly.Module> {
  // V8 cannot swap optimised code into a running loop, so a long first call would stay on the baseline compiler.
  setFlagsFromString('--no-liftoff');
  setFlagsFromString('--no-wasm-lazy-compilation');
  const folder = new URL('kernels/', BUILT);
  const files = readdirSync(folder).filter((file) => file.endsWith('.wasm'));
  return new Map(
    files.map((file) => [file.replace('.wasm', ''), new WebAssembly.Module(readFileSync(new URL(file, folder)))]),
  );
}

/** The kernels on this thread and `threads` − 1 workers, which join in as soon as they have started. */
export class ThreadPool implements Cpu, Disposable {
  readonly heap: Heap;
  private readonly kernels: Map<KernelName, KernelFunction>;
  private readonly functions: KernelFunction[];
  private readonly board: TaskBoard;
  private readonly workers: Worker[];

  constructor(readonly threads: number) {
    const modules = compileModules();
    const memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
    this.heap = new Heap(memory);
    const [own, ...others] = Array.from({ length: threads }, (): ThreadKit => {
      return { modules, memory, scratch: this.heap.take(SCRATCH_BYTES).start };
    });
    this.kernels = instantiate(own);
    this.functions = [...this.kernels.values()];
    this.board = new TaskBoard(this.functions);
    this.workers = others.map((kit) => {
      const workerData = { kit, board: this.board.buffer };
      const worker = new Worker(new URL('kernel-worker.js', BUILT), { workerData, execArgv: [] });
      worker.unref();
      return worker;
    });
  }

  kernel(name: KernelName): KernelFunction {
    const kernel = this.kernels.get(name);
    if (!kernel) throw new Error(`The kernel ${name} is not built.`);
    return kernel;
  }

  spread(name: KernelName, tasks: number, ...values: number[]): void {
    const kernel = this.kernel(name);
    if (tasks === 1 || this.threads === 1) for (let task = 0; task < tasks; task++) kernel(task, ...values);
    else if (!this.board.run(this.functions.indexOf(kernel), tasks, values)) throw new Error(`${name} failed.`);
  }

  [Symbol.dispose](): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
