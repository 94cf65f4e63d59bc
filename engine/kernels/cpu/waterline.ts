import { grown, type Section } from '../../tools/section.ts';
import type { WaterlineKernel } from '../kernels.ts';
import type { MeshTree } from '../mesh-tree.ts';
import { RAY_DOUBLES, type Probe } from '../waterline/corners.ts';
import { END_DOUBLES, type Dexels, type LineGrid } from '../waterline/dexels.ts';
import { packFlank } from '../waterline/flank.ts';
import { traceWaterlines, type Slicer } from '../waterline/trace.ts';
import type { Cpu } from './cpu.ts';
import type { Blocks } from './heap.ts';

/** Each line of a task but the first starts from the triangles that ended its neighbour's stretches. */
const LINES_PER_TASK = 16;
const RAYS_PER_TASK = 16;
/** The room first tried, in ends per line and height. A task that needs more runs again. */
const FIRST_ROOM = 12;
const ROOM_GROWTH = 4;
/** The cutter is this much fatter (mm), so that a line that grazes a wall or a ridge is blocked however it rounds. */
const SKIN = 1e-8;
/** Well above the skin, and well below what any machine can move. */
const RESOLUTION = 1e-6;
/** Several roundings of single precision, as a share of the largest coordinate. */
const SINGLE_ROUNDING = 1e-6;

/** Finds dexels and corners in doubles, on the CPU's threads. */
export class CpuSlicer implements Slicer, Disposable {
  readonly resolution = RESOLUTION;
  private readonly cutterBlocks: Blocks;
  private readonly dexelBlocks: Blocks;
  private readonly probeBlocks: Blocks;
  /** The values that both kernels take first. */
  private readonly scene: number[];

  constructor(
    private readonly cpu: Cpu,
    part: MeshTree,
    cutter: Section,
  ) {
    this.cutterBlocks = cpu.heap.blocks();
    this.dexelBlocks = cpu.heap.blocks();
    this.probeBlocks = cpu.heap.blocks();
    const largest = Math.max(...[...part.bounds.min, ...part.bounds.max].map(Math.abs)) + cutter.radius;
    const flank = this.cutterBlocks.copy(Float64Array, packFlank(grown(cutter, SKIN)));
    this.scene = [part.nodes.byteOffset, part.triangles.byteOffset, SINGLE_ROUNDING * largest, flank.byteOffset];
  }

  dexels({ x0, y0, pitch, rows, columns }: LineGrid, heights: readonly number[]): Dexels {
    const blocks = this.dexelBlocks;
    blocks[Symbol.dispose]();
    const lines = rows + columns;
    const slots = blocks.reserve(Uint32Array, 2 * lines * heights.length);
    const levels = [blocks.copy(Float64Array, heights).byteOffset, heights.length, slots.byteOffset];
    let waiting = Array.from({ length: Math.ceil(lines / LINES_PER_TASK) }, (_, task) => task * LINES_PER_TASK);
    for (let room = FIRST_ROOM; waiting.length > 0; room *= ROOM_GROWTH) {
      const doubles = room * END_DOUBLES * LINES_PER_TASK * heights.length;
      const ends = blocks.reserve(Float64Array, doubles * waiting.length);
      const records = waiting.flatMap((line, task) => {
        const start = ends.byteOffset + 8 * doubles * task;
        return [line, Math.min(LINES_PER_TASK, lines - line), start, start + 8 * doubles];
      });
      const tasks = blocks.copy(Uint32Array, records);
      const grid = [x0, y0, pitch, rows, lines];
      this.cpu.spread('waterline.sweep', waiting.length, ...this.scene, tasks.byteOffset, ...grid, ...levels);
      waiting = waiting.filter((_, task) => tasks[4 * task + 1] > 0);
    }
    const { buffer } = this.cpu.heap.memory;
    return { slots, places: new Float64Array(buffer), normals: new Float32Array(buffer) };
  }

  probeAt(height: number): Probe {
    return (rays) => {
      const blocks = this.probeBlocks;
      blocks[Symbol.dispose]();
      const count = rays.length / RAY_DOUBLES;
      const places = blocks.reserve(Float64Array, count * END_DOUBLES);
      const values = [height, blocks.copy(Float64Array, rays).byteOffset, count, RAYS_PER_TASK, places.byteOffset];
      this.cpu.spread('waterline.probe', Math.ceil(count / RAYS_PER_TASK), ...this.scene, ...values);
      return { places, normals: new Float32Array(places.buffer, places.byteOffset, 2 * places.length) };
    };
  }

  [Symbol.dispose](): void {
    for (const blocks of [this.cutterBlocks, this.dexelBlocks, this.probeBlocks]) blocks[Symbol.dispose]();
  }
}

export function cpuWaterlines(cpu: Cpu): WaterlineKernel {
  return {
    async waterlines(part, cutter, heights, pitch) {
      using slicer = new CpuSlicer(cpu, part, cutter);
      return await traceWaterlines(slicer, part, cutter, heights, pitch);
    },
  };
}
