import pushSource from '../../../native-shaders/wgsl/push.wgsl?raw';
import treeSource from '../../../native-shaders/wgsl/tree.wgsl?raw';
import waterlineSource from '../../../native-shaders/wgsl/waterline.wgsl?raw';
import { sizeOf } from '../../geometry/box.ts';
import { grown, type Section } from '../../tools/section.ts';
import type { Cpu } from '../cpu/cpu.ts';
import { CpuSlicer } from '../cpu/waterline.ts';
import type { WaterlineKernel } from '../kernels.ts';
import type { MeshTree } from '../mesh-tree.ts';
import type { Probe } from '../waterline/corners.ts';
import { END_DOUBLES, type Dexels, type LineGrid } from '../waterline/dexels.ts';
import { packFlank } from '../waterline/flank.ts';
import { traceWaterlines, type Slicer } from '../waterline/trace.ts';
import { gpuTreeOf } from './gpu-tree.ts';
import { FAR, type Gpu } from './gpu.ts';

const SOURCE = treeSource + pushSource + waterlineSource;
/** As in waterline.wgsl. */
const HEIGHTS_PER_ITEM = 8;
const NO_ROOM = -1;
const END_FLOATS = 4;
const STRETCH_BYTES = 32;

/** The room first tried, in stretches per line and height. An item that needs more runs again. */
const FIRST_ROOM = 3;
const ROOM_GROWTH = 4;
const ROUND_BYTES = 32 * 2 ** 20;
const ITEMS_PER_SPAN = 2 ** 13;
/** What the kernel's arithmetic can lose, as a share of the largest coordinate: sixteen roundings of an f32. */
const ROUNDING = 2 ** -20;

/** One line at up to `HEIGHTS_PER_ITEM` heights. */
interface Item {
  line: number;
  firstLevel: number;
  levels: number;
}

/** Finds dexels in f32, for a cutter grown by more than the rounding. The few corners are found on the CPU. */
class GpuSlicer implements Slicer {
  readonly resolution: number;

  constructor(
    private readonly gpu: Gpu,
    private readonly part: MeshTree,
    private readonly cutter: Section,
    private readonly exact: Slicer,
  ) {
    this.resolution = ROUNDING * (Math.hypot(...sizeOf(part.bounds)) / 2 + cutter.radius);
  }

  async dexels(grid: LineGrid, heights: readonly number[]): Promise<Dexels> {
    const lines = grid.rows + grid.columns;
    const dexels = new GrowingDexels(lines * heights.length);
    let waiting: Item[] = [];
    for (let firstLevel = 0; firstLevel < heights.length; firstLevel += HEIGHTS_PER_ITEM) {
      const levels = Math.min(HEIGHTS_PER_ITEM, heights.length - firstLevel);
      for (let line = 0; line < lines; line++) waiting.push({ line, firstLevel, levels });
    }
    for (let room = FIRST_ROOM * waiting[0].levels; waiting.length > 0; room *= ROOM_GROWTH) {
      const perRound = Math.max(1, Math.floor(Math.min(ROUND_BYTES, this.gpu.mostBytes) / (room * STRETCH_BYTES)));
      const cramped: Item[][] = [];
      for (let first = 0; first < waiting.length; first += perRound) {
        cramped.push(await this.round(grid, heights, waiting.slice(first, first + perRound), room, dexels));
      }
      waiting = cramped.flat();
    }
    return dexels;
  }

  probeAt(height: number): Probe {
    return this.exact.probeAt(height);
  }

  /** Adds the items' ends to `dexels`, and returns the items for which `room` was too small. */
  private async round(
    { x0, y0, pitch, rows, columns }: LineGrid,
    heights: readonly number[],
    items: Item[],
    room: number,
    dexels: GrowingDexels,
  ): Promise<Item[]> {
    using work = this.gpu.work();
    const { centre, nodes, triangles } = gpuTreeOf(this.gpu, work, this.part);
    const records = items.flatMap(({ line, firstLevel, levels }) =>
      line < rows
        ? [y0 + line * pitch - centre[1], 0, firstLevel, levels]
        : [x0 + (line - rows) * pitch - centre[0], 1, firstLevel, levels],
    );
    const inputs = [
      [...packFlank(grown(this.cutter, this.resolution)), this.resolution, room],
      records,
      heights.map((height) => Math.max(-FAR / 2, height - centre[2])),
    ].map((numbers) => work.upload(new Float32Array(numbers)));
    const sizes = [items.length * room * STRETCH_BYTES, items.length * HEIGHTS_PER_ITEM * 4];
    const outputs = sizes.map((bytes) => work.reserve(bytes));
    work.dispatch(SOURCE, [nodes, triangles, ...inputs, ...outputs], items.length, ITEMS_PER_SPAN);

    const ends = new Float32Array(await work.read(outputs[0], sizes[0]));
    const counts = new Int32Array(await work.read(outputs[1], sizes[1]));
    return items.filter(({ line, firstLevel, levels }, index) => {
      if (counts[index * HEIGHTS_PER_ITEM] === NO_ROOM) return true;
      for (let level = 0, from = 2 * index * room; level < levels; level++) {
        const count = 2 * counts[index * HEIGHTS_PER_ITEM + level];
        dexels.add((firstLevel + level) * (rows + columns) + line, ends, from, count, centre[line < rows ? 0 : 1]);
        from += count;
      }
      return false;
    });
  }
}

class GrowingDexels implements Dexels {
  readonly slots: Uint32Array;
  places = new Float64Array(0);
  normals = new Float32Array(0);
  private used = 0;

  constructor(slotCount: number) {
    this.slots = new Uint32Array(2 * slotCount);
  }

  /** Fills a slot with `count` of the GPU's ends, whose places are measured from `centre`. */
  add(slot: number, ends: Float32Array, from: number, count: number, centre: number): void {
    const needed = this.used + count * END_DOUBLES;
    if (needed > this.places.length) {
      const bytes = new Uint8Array(2 * 8 * needed);
      bytes.set(new Uint8Array(this.places.buffer));
      this.places = new Float64Array(bytes.buffer);
      this.normals = new Float32Array(bytes.buffer);
    }
    this.slots[2 * slot] = this.used;
    this.slots[2 * slot + 1] = count;
    for (let at = from * END_FLOATS; this.used < needed; this.used += END_DOUBLES, at += END_FLOATS) {
      this.places[this.used] = ends[at + 3] + centre;
      for (let axis = 0; axis < 3; axis++) this.normals[2 * this.used + 2 + axis] = ends[at + axis];
    }
  }
}

export function gpuWaterlines(gpu: Gpu, cpu: Cpu): WaterlineKernel {
  return {
    async waterlines(part, cutter, heights, pitch) {
      using exact = new CpuSlicer(cpu, part, cutter);
      return await traceWaterlines(new GpuSlicer(gpu, part, cutter, exact), part, cutter, heights, pitch);
    },
  };
}
