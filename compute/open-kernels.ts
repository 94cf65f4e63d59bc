import { availableParallelism } from 'node:os';
import { chooseKernels } from '../engine/kernels/choose-kernels.ts';
import type { Device, Kernels } from '../engine/kernels/kernels.ts';
import { openAnyGpu, openHardwareGpu } from './open-gpu.ts';
import { ThreadPool } from './thread-pool.ts';

export interface KernelOptions {
  /** `auto` takes a hardware GPU, else the CPU. `gpu` also accepts a software one, and fails where there is none. */
  device: Device | 'auto';
  /** By default, one for each core. */
  threads?: number;
  warn(message: string): void;
}

export async function openKernels({ device, threads, warn }: KernelOptions): Promise<Kernels & Disposable> {
  const gpu = device === 'gpu' ? await openAnyGpu() : device === 'auto' ? await openHardwareGpu(warn) : undefined;
  const cpu = new ThreadPool(threads ?? availableParallelism());
  return Object.assign(chooseKernels(cpu, gpu, warn), {
    [Symbol.dispose]() {
      gpu?.device.destroy();
      cpu[Symbol.dispose]();
    },
  });
}
