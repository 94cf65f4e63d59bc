import { availableParallelism } from 'node:os';
import { cpuKernels } from '../engine/kernels/cpu/cpu-kernels.ts';
import type { Device, Kernels } from '../engine/kernels/kernels.ts';
import { ThreadPool } from './thread-pool.ts';

export interface KernelOptions {
  /** `auto` takes a hardware GPU, else the CPU. `gpu` also accepts a software one, and fails where there is none. */
  device: Device | 'auto';
  /** By default, one for each core. */
  threads?: number;
  warn(message: string): void;
}

export async function openKernels({ threads }: KernelOptions): Promise<Kernels & Disposable> {
  const cpu = new ThreadPool(threads ?? availableParallelism());
  return { ...cpuKernels(cpu), cpu, device: 'cpu', [Symbol.dispose]: () => cpu[Symbol.dispose]() };
}
