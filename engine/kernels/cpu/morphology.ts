import { BLOCK_WORDS } from '../footprint-pyramid.ts';
import type { MorphologyKernel } from '../kernels.ts';
import { cellsOfPlane, morphologyOf, TILE_ROWS } from '../morphology.ts';
import type { Cpu } from './cpu.ts';

const MOST_BYTES = 64 * 2 ** 20;
const CELLS_PER_TASK = 65_536;
/** The kernel stacks four cells at a time, and so may read this far past the last. */
const OVERRUN = 3;

export function cpuMorphology(cpu: Cpu): MorphologyKernel {
  return morphologyOf(MOST_BYTES, (band) => {
    const { columns, rows, source, stride, depth, blocks } = band;
    using memory = cpu.heap.blocks();
    const planes = memory.reserve(Float32Array, depth * source.length + OVERRUN);
    planes.set(source);
    const plane = (level: number): number => planes.byteOffset + level * source.byteLength;
    for (let level = 1; level < depth; level++) {
      const cells = cellsOfPlane(band, level);
      const tasks = Math.ceil(cells / CELLS_PER_TASK);
      cpu.spread(
        'dilate.stack',
        tasks,
        CELLS_PER_TASK,
        cells,
        plane(level - 1),
        plane(level),
        stride,
        2 ** (level - 1),
      );
    }
    const result = memory.copy(Float32Array, band.result);
    cpu.spread(
      'dilate.raise',
      rows / TILE_ROWS,
      columns,
      result.byteOffset,
      planes.byteOffset,
      stride,
      memory.copy(Int32Array, blocks).byteOffset,
      blocks.length / BLOCK_WORDS,
    );
    band.result.set(result);
  });
}
