// Tip surfaces that take off all the stock that cutter and holder allow, after Tangelder, Vergeest and Overmars,
// "Freeform Shape Machining Using Minkowski Operations" (1996). Every grid here has the same cells.
import type { HeightGrid } from '../../geometry/height-grid.ts';
import type { Footprint, MorphologyKernel } from '../../kernels/kernels.ts';

/** Heights closer than this, mm, are the same but for f32 rounding, and not worth a move. */
const SAME_HEIGHT = 1e-3;

/** A tool on the grid. The footprints are widened, so they hold wherever in its cell the tip is. */
export interface GridTool {
  cutterOuter: Footprint;
  cutterInner: Footprint;
  /** The outer footprint of all that must keep out of the stock. */
  holder: Footprint;
  /** How far the tip goes into untouched stock, and how much lower it goes each time after that, mm. */
  firstDepth: number;
  stepdown: number;
}

export interface Workpiece {
  /** Upper bounds on the part and on the stock, which contains it. */
  part: HeightGrid;
  stock: HeightGrid;
  floor: number;
}

export interface Cut {
  /** The tip may be anywhere in each cell at this height. +Infinity where it need not go. */
  tips: HeightGrid;
  /** What is left once the tip has been to the four corners of each of those cells. */
  stock: HeightGrid;
}

export type Removal = (kernels: MorphologyKernel, tool: GridTool, workpiece: Workpiece) => AsyncGenerator<Cut>;

function mapped(grid: HeightGrid, change: (height: number, cell: number) => number): HeightGrid {
  return { ...grid, heights: grid.heights.map(change) };
}

const highest = (heights: Float32Array): number => heights.reduce((a, b) => Math.max(a, b), -Infinity);
const lowest = (heights: Float32Array): number => heights.reduce((a, b) => Math.min(a, b), Infinity);

function tipsClearOfPart(kernels: MorphologyKernel, tool: GridTool, { part, floor }: Workpiece): Promise<HeightGrid> {
  const level = mapped(part, () => floor);
  return kernels.dilate(part, tool.cutterOuter, level);
}

/** Runs over those cells of the surface where the cutter can meet stock, if there are any. */
async function cutAlong(
  kernels: MorphologyKernel,
  tool: GridTool,
  surface: HeightGrid,
  stock: HeightGrid,
): Promise<Cut | undefined> {
  const resting = (await kernels.dilate(stock, tool.cutterOuter)).heights;
  const tips = mapped(surface, (tip, cell) => (tip < resting[cell] - SAME_HEIGHT ? tip : Infinity));
  if (lowest(tips.heights) === Infinity) return undefined;
  return { tips, stock: await kernels.erode(tips, tool.cutterInner, stock) };
}

/** Pass after pass over the stock's own surface, each as deep as the holder lets it, until none can go deeper. */
export const maximalRemoval: Removal = async function* (kernels, tool, workpiece) {
  const clearOfPart = await tipsClearOfPart(kernels, tool, workpiece);
  let { stock } = workpiece;
  const reached = (await kernels.dilate(stock, tool.cutterOuter)).heights;
  for (let depth = tool.firstDepth; ; depth = tool.stepdown) {
    const allowed = mapped(clearOfPart, (tip, cell) => Math.max(tip, reached[cell] - depth));
    const safe = await kernels.dilate(stock, tool.holder, allowed);
    const surface = mapped(safe, (tip, cell) => (tip < reached[cell] - SAME_HEIGHT ? tip : Infinity));
    if (lowest(surface.heights) === Infinity) return;
    surface.heights.forEach((tip, cell) => (reached[cell] = Math.min(reached[cell], tip)));
    const cut = await cutAlong(kernels, tool, surface, stock);
    if (!cut) continue;
    stock = cut.stock;
    yield cut;
  }
};

/** Level layers from the top down. The holder meets only stock that is finished with, and each cell of it once. */
export const slicing: Removal = async function* (kernels, tool, workpiece) {
  let safe = await tipsClearOfPart(kernels, tool, workpiece);
  let { stock } = workpiece;
  const holderAboveTip = -highest(tool.holder.heights);
  let bandTop = Infinity;
  for (let above = highest(stock.heights), depth = tool.firstDepth; ; above -= depth, depth = tool.stepdown) {
    const level = above - depth;
    // The band is open below: a flat cutter's last floor may lie just at the holder, and is not finished with.
    const bandBottom = level + holderAboveTip + SAME_HEIGHT;
    const band = mapped(stock, (height) => (height > bandBottom && height <= bandTop ? height : -Infinity));
    bandTop = bandBottom;
    safe = await kernels.dilate(band, tool.holder, safe);
    const surface = mapped(safe, (tip) => (tip < above - SAME_HEIGHT ? Math.max(tip, level) : Infinity));
    if (lowest(surface.heights) === Infinity) return;
    const cut = await cutAlong(kernels, tool, surface, stock);
    if (!cut) continue;
    stock = cut.stock;
    yield cut;
  }
};
