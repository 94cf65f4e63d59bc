import { afterAll, beforeAll, expect } from 'vitest';
import { openKernels } from '../../compute/open-kernels.ts';
import { findSwiftShader, hasGraphicsHardware } from '../../compute/vulkan.ts';
import { available } from './requirements.ts';

export const hasGpu = available(
  "a GPU, or Chromium's SwiftShader (Debian's chromium)",
  process.platform !== 'linux' || hasGraphicsHardware() || findSwiftShader() !== undefined,
);

/** For `describe.each`. */
export const DEVICES = hasGpu ? ['cpu', 'gpu'] : ['cpu'];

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
