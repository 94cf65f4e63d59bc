import type { DropKernel } from '../kernels.ts';
import { packUnderside } from '../underside.ts';
import type { Cpu } from './cpu.ts';

/** Each task starts without a neighbour's contact to go by, so it should be long; but threads should end together. */
const PLACES_PER_TASK = 256;
/** Places go through the kernels' memory this many at a time, which keeps them in the cache. */
const PLACES_PER_ROUND = 32_768;

export function cpuDrop(cpu: Cpu): DropKernel {
  return {
    async drop(part, cutter, places, floor) {
      const count = places.length / 2;
      const drops = { heights: new Float64Array(count), normals: new Float32Array(3 * count) };
      const most = Math.min(count, PLACES_PER_ROUND);
      using blocks = cpu.heap.blocks();
      const underside = blocks.copy(Float64Array, packUnderside(cutter));
      const round = blocks.reserve(Float64Array, 2 * most);
      const heights = blocks.reserve(Float64Array, most);
      const normals = blocks.reserve(Float32Array, 3 * most);
      for (let first = 0; first < count; first += most) {
        const size = Math.min(most, count - first);
        round.set(places.subarray(2 * first, 2 * (first + size)));
        cpu.spread(
          'drop.drop',
          Math.ceil(size / PLACES_PER_TASK),
          PLACES_PER_TASK,
          size,
          part.nodes.byteOffset,
          part.triangles.byteOffset,
          underside.byteOffset,
          floor,
          round.byteOffset,
          heights.byteOffset,
          normals.byteOffset,
        );
        drops.heights.set(heights.subarray(0, size), first);
        drops.normals.set(normals.subarray(0, 3 * size), 3 * first);
      }
      return drops;
    },
  };
}
