import { wordsFor } from '../direction-bits.ts';
import type { AccessKernel } from '../kernels.ts';
import { packFeelers } from '../sweeps.ts';
import type { Cpu } from './cpu.ts';

/** Poses to test in one task: enough that claiming it costs nothing. */
const TESTS_PER_TASK = 256;

export function cpuAccess(cpu: Cpu): AccessKernel {
  return {
    async access(obstacles, feelers, patches, directions) {
      using blocks = cpu.heap.blocks();
      const count = patches.length / 6;
      const bits = blocks.reserve(Uint32Array, count * wordsFor(directions.length));
      const perTask = Math.ceil(TESTS_PER_TASK / directions.length);
      cpu.spread(
        'access.access',
        Math.ceil(count / perTask),
        perTask,
        blocks.copy(Float64Array, patches).byteOffset,
        count,
        blocks.copy(Float64Array, directions.flat()).byteOffset,
        directions.length,
        bits.byteOffset,
        packFeelers(blocks, feelers),
        feelers.length,
        obstacles.nodes.byteOffset,
        obstacles.triangles.byteOffset,
      );
      return bits.slice();
    },
  };
}
