import type { HeightGrid } from '../../geometry/height-grid.ts';
import type { Pass } from '../strategy.ts';

/** The axes that tracks can run along. */
export const TRACK_AXES = ['x', 'y'] as const;

/** A track that passed this many cells off, along the line before, has cleared most of what is under the cutter. */
const NEARBY = [-2, -1, 0, 1, 2];

/**
 * Staircases over the cells that have a finite tip height: level across a cell, upright at its border, each line run
 * against the one before. They follow the grid lines, at the lower of the cells on either side, and so visit all four
 * corners of every cell: the stock is credited with no less. A pass's rank is its line.
 *
 * A pass breaks at a step that is higher than a cell is wide and goes down into fresh stock, so that the tool ramps in
 * there and does not plunge.
 */
export function zigzag(tips: HeightGrid, axis: (typeof TRACK_AXES)[number]): Pass[] {
  const { x0, y0, pitch, columns, rows, heights } = tips;
  const [cells, lines, cellStride, lineStride] =
    axis === 'x' ? [columns, rows, 1, columns] : [rows, columns, columns, 1];
  const heightOf = (cell: number, row: number): number =>
    cell >= 0 && cell < cells && row >= 0 && row < lines ? heights[cell * cellStride + row * lineStride] : Infinity;
  const treadOf = (cell: number, line: number): number => Math.min(heightOf(cell, line - 1), heightOf(cell, line));

  const passes: Pass[] = [];
  for (let line = 0; line <= lines; line++) {
    const backward = line % 2 === 1;
    let points: number[] = [];
    let before = Infinity;
    for (let step = 0; step <= cells; step++) {
      const border = backward ? cells - step : step;
      const cell = backward ? border - 1 : border;
      const height = treadOf(cell, line);
      if (height === before) continue;
      const x = x0 + pitch * (axis === 'x' ? border : line);
      const y = y0 + pitch * (axis === 'x' ? line : border);
      if (before < Infinity) {
        points.push(x, y, before);
        const shallow = Math.min(before, height) + pitch;
        const plunges =
          Math.max(before, height) > shallow && NEARBY.every((off) => treadOf(cell + off, line - 1) > shallow);
        if (height === Infinity || plunges) {
          passes.push({ points: Float64Array.from(points), closed: false, rank: line });
          points = [];
        }
      }
      if (height < Infinity) points.push(x, y, height);
      before = height;
    }
  }
  return passes;
}
