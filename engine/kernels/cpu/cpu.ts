import type { Heap } from './heap.ts';

/** A function exported by a module of native-shaders/wasm, as `module.function`. */
export type KernelName = `${string}.${string}`;

/** The WebAssembly modules, their one shared memory and the threads that run them. Calls block until done. */
export interface Cpu {
  readonly heap: Heap;
  readonly threads: number;
  /** The kernel, to call on this thread. */
  kernel(name: KernelName): (...values: number[]) => number;
  /** Calls `kernel(task, ...values)` for every task from 0 to `tasks` − 1, spread over the threads in any order. */
  spread(name: KernelName, tasks: number, ...values: number[]): void;
}
