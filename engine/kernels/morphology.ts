// What the two forms of dilation and erosion share. An erosion is a dilation of the grid turned upside down.
import type { HeightGrid } from '../geometry/height-grid.ts';
import { FootprintPyramid } from './footprint-pyramid.ts';
import type { Footprint, MorphologyKernel } from './kernels.ts';

/** A band's sides are multiples of these: the tile that native-shaders/wasm/dilate.ts holds in registers. */
export const TILE_COLUMNS = 8;
export const TILE_ROWS = 2;

/** Some rows of a dilation, laid out so that the kernels need not test for the grid's edge. */
export interface Band {
  columns: number;
  rows: number;
  /** `columns` by `rows` heights, which the kernel raises. */
  result: Float32Array;
  /** The grid and a margin, in rows of `stride`: cell (i, j) of the result has the footprint start on cell (i, j). */
  source: Float32Array;
  stride: number;
  /** The kernel stacks this many planes like `source`. Plane k has the maximum of the 2^k-wide square at each cell. */
  depth: number;
  /** See `FootprintPyramid.blocks`. */
  blocks: Int32Array;
}

/** The cells of plane `level` whose squares end within the plane. */
export function cellsOfPlane({ source, stride }: Band, level: number): number {
  return source.length - (2 ** level - 1) * (stride + 1);
}

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

/**
 * Copies the grid times `sign` into rows of `stride`, its cell (0, 0) at (column, row); what falls outside is lost.
 * Adding zero keeps −0 out.
 */
function paste(
  grid: HeightGrid,
  sign: number,
  target: Float32Array,
  stride: number,
  column: number,
  row: number,
): void {
  const { heights, columns } = grid;
  const end = Math.min(columns, stride - column);
  for (let j = Math.max(0, -row); j < Math.min(grid.rows, target.length / stride - row); j++) {
    const from = j * columns;
    const to = (j + row) * stride + column;
    for (let i = Math.max(0, -column); i < end; i++) target[to + i] = sign * heights[from + i] + 0;
  }
}

/** Dilation and erosion from a device's `raise`, in bands whose planes take about `mostBytes` at most. */
export function morphologyOf(mostBytes: number, raise: (band: Band) => Promise<void> | void): MorphologyKernel {
  async function apply(sign: number, grid: HeightGrid, footprint: Footprint, bound?: HeightGrid): Promise<HeightGrid> {
    if (bound && (bound.columns !== grid.columns || bound.rows !== grid.rows)) {
      throw new Error('A grid and its bound must have the same cells.');
    }
    const heights = new Float32Array(grid.heights.length);
    if (!heights.length) return { ...grid, heights };
    const pyramid = new FootprintPyramid(footprint);
    const { depth } = pyramid;
    const columns = roundUp(grid.columns, TILE_COLUMNS);
    const stride = columns + pyramid.columns;
    const mostRows = Math.floor(mostBytes / (4 * depth * stride)) - pyramid.rows - TILE_ROWS;
    const rows = roundUp(Math.ceil(grid.rows / Math.ceil(grid.rows / Math.max(mostRows, TILE_ROWS))), TILE_ROWS);
    const source = new Float32Array(stride * (rows + pyramid.rows));
    const result = new Float32Array(columns * rows);
    const blocks = pyramid.blocks(stride, source.length);
    const lastColumn = footprint.firstColumn + footprint.columns - 1;
    const lastRow = footprint.firstRow + footprint.rows - 1;

    for (let first = 0; first < grid.rows; first += rows) {
      const used = Math.min(rows, grid.rows - first);
      paste(grid, sign, source.fill(-Infinity), stride, lastColumn, lastRow - first);
      // Spare cells start at the top, so that nothing is worked out for them.
      result.fill(Infinity);
      if (bound) paste(bound, sign, result, columns, 0, -first);
      else for (let j = 0; j < used; j++) result.fill(-Infinity, j * columns, j * columns + grid.columns);
      if (blocks.length) await raise({ columns, rows, result, source, stride, depth, blocks });
      paste({ ...grid, columns, rows: used, heights: result }, sign, heights, grid.columns, 0, first);
    }
    return { ...grid, heights };
  }
  return {
    dilate: (grid, footprint, atLeast) => apply(1, grid, footprint, atLeast),
    erode: (grid, footprint, atMost) => apply(-1, grid, footprint, atMost),
  };
}
