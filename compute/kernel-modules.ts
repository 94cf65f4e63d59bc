import type { KernelName } from '../engine/kernels/cpu/cpu.ts';

export type KernelFunction = (...values: number[]) => number;

/** What a thread needs to run kernels. It can be posted to a worker. */
export interface ThreadKit {
  modules: Map<string, WebAssembly.Module>;
  memory: WebAssembly.Memory;
  /** The address of the thread's scratch block. */
  scratch: number;
}

/** This thread's instances of every module. Each thread numbers the functions alike, by their order in the map. */
export function instantiate({ modules, memory, scratch }: ThreadKit): Map<KernelName, KernelFunction> {
  const kernels = new Map<KernelName, KernelFunction>();
  for (const [name, module] of modules) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory }, thread: { scratch } });
    for (const [key, value] of Object.entries(exports)) {
      if (typeof value === 'function') kernels.set(`${name}.${key}`, value as KernelFunction);
    }
  }
  return kernels;
}
