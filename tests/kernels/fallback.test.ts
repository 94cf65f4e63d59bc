import { describe, expect, it, onTestFinished } from 'vitest';
import { openAnyGpu } from '../../compute/open-gpu.ts';
import { chooseKernels } from '../../engine/kernels/choose-kernels.ts';
import { MeshTree } from '../../engine/kernels/mesh-tree.ts';
import { endMill } from '../../engine/tools/section.ts';
import { hasGpu, useKernels } from '../support/kernels.ts';
import { gridOf } from '../support/morphology.ts';
import { block, meshOf } from '../support/waterline-parts.ts';

const FAULTS = {
  'is lost': ({ device }) => device.destroy(),
  'is lost during a call': ({ device }) => queueMicrotask(() => device.destroy()),
  'refuses a command': ({ device }) => {
    const create = device.createBuffer.bind(device);
    device.createBuffer = (wanted) => create({ ...wanted, size: 4 });
  },
  'cannot have the memory': ({ device }) => {
    const create = device.createBuffer.bind(device);
    device.createBuffer = (wanted) => create({ ...wanted, size: 2 ** 40 });
  },
  'has buffers too small for the part': (gpu) => (gpu.mostBytes = 300),
};

describe.runIf(hasGpu)('a failing GPU', () => {
  const plain = useKernels('cpu');

  it.each(Object.entries(FAULTS))('gives way to the CPU, and says so once, when it %s', async (_name, fail) => {
    const gpu = await openAnyGpu();
    onTestFinished(() => gpu.device.destroy());
    const warnings = [];
    const kernels = chooseKernels(plain().cpu, gpu, (message) => warnings.push(message));
    const pair = { firstColumn: 0, firstRow: 0, columns: 2, rows: 1, heights: Float32Array.of(0, -1) };
    const row = gridOf(3, 1, (i) => [5, 0, 2][i]);
    const dilate = async () => [...(await kernels.dilate(row, pair)).heights];
    expect([await dilate(), kernels.device, warnings]).toEqual([[5, 4, 2], 'gpu', []]);

    using part = new MeshTree(kernels.cpu, meshOf(block(0, 0, 10, 10, 0, 8)));
    fail(gpu);
    const drop = async () => [
      ...(await kernels.drop(part, endMill(5, 5, 20), Float64Array.of(5, 5, -3, 5), 0)).heights,
    ];
    const heights = [8, expect.closeTo(7, 9)];
    expect(await Promise.all([drop(), drop()])).toEqual([heights, heights]);
    expect([await dilate(), kernels.device]).toEqual([[5, 4, 2], 'cpu']);
    expect(warnings).toEqual([expect.stringMatching(/^The GPU failed \(.+\)\. Carrying on with the CPU\.$/)]);
  });
});
