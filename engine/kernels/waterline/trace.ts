import type { Section } from '../../tools/section.ts';
import type { Waterline } from '../kernels.ts';
import type { MeshTree } from '../mesh-tree.ts';
import { addCorners, type Probe } from './corners.ts';
import { Crossings } from './crossings.ts';
import { gridAround, type Dexels, type LineGrid } from './dexels.ts';
import { CellJoiner } from './join-cells.ts';
import { takeLoops } from './loops.ts';

/** A device's way of asking one mesh where it blocks one cutter. */
export interface Slicer {
  /** Two points nearer than this (mm) cannot be told apart. */
  readonly resolution: number;
  /** `heights` fall. A point of the mesh blocks only if it is above the tip. The answer is valid until the next call. */
  dexels(grid: LineGrid, heights: readonly number[]): Dexels | Promise<Dexels>;
  probeAt(height: number): Probe;
}

/** The tip is taken to be this much higher (mm), so that a level face at its height is below it despite rounding. */
const LEVEL_TIE = 1e-6;
/** Lines times heights in one batch, which keeps the dexels to some tens of megabytes. */
const BATCH_SLOTS = 2 ** 18;

/** The loops at each of `heights`, as `WaterlineKernel` promises them. */
export async function traceWaterlines(
  slicer: Slicer,
  part: MeshTree,
  cutter: Section,
  heights: readonly number[],
  pitch: number,
): Promise<Waterline[][]> {
  const loops = heights.map((): Waterline[] => []);
  if (part.triangles.length === 0) return loops;
  const grid = gridAround(part.bounds, cutter.radius, pitch);
  const falling = [...heights.keys()]
    .filter((index) => heights[index] < part.bounds.max[2])
    .sort((a, b) => heights[b] - heights[a]);
  const perBatch = Math.ceil(BATCH_SLOTS / (grid.rows + grid.columns));
  const crossings = new Crossings();
  for (let first = 0; first < falling.length; first += perBatch) {
    const batch = falling.slice(first, first + perBatch);
    const tips = batch.map((index) => heights[index] + LEVEL_TIE);
    const joiner = new CellJoiner(grid, await slicer.dexels(grid, tips), crossings);
    batch.forEach((index, level) => {
      joiner.join(level);
      addCorners(crossings, pitch, slicer.probeAt(tips[level]));
      loops[index] = takeLoops(crossings, slicer.resolution);
    });
  }
  return loops;
}
