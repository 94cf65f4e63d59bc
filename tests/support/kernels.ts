import { afterAll, beforeAll, expect } from 'vitest';
import { openKernels } from '../../compute/open-kernels.ts';

export const DEVICES = ['cpu'];

/**
 * Opens kernels for the enclosing suite and returns a function that gives them. The suite fails if its GPU gave way,
 * since it would then have tested the CPU twice.
 */
export function useKernels(device = 'cpu') {
  const warnings = [];
  let kernels;
  beforeAll(async () => {
    kernels = await openKernels({ device, threads: 2, warn: (message) => warnings.push(message) });
  });
  afterAll(() => {
    const used = kernels.device;
    kernels[Symbol.dispose]();
    expect({ used, warnings }).toEqual({ used: device, warnings: [] });
  });
  return () => kernels;
}
