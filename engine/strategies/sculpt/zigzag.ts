import type { HeightGrid } from '../../geometry/height-grid.ts';
import type { Pass } from '../strategy.ts';

/** The axes that tracks can run along. */
export const TRACK_AXES = ['x', 'y'] as const;

/**
 * Staircases over the cells that have a finite tip height: level across a cell, upright at its border, each line run
 * against the one before. They follow the grid lines, at the lower of the cells on either side, and so visit all four
 * corners of every cell: the stock is credited with no less. A pass's rank is its line.
 */
export function zigzag(tips: HeightGrid, axis: (typeof TRACK_AXES)[number]): Pass[] {
  const { x0, y0, pitch, columns, rows, heights } = tips;
  const [cells, lines, cellStride, lineStride] =
    axis === 'x' ? [columns, rows, 1, columns] : [rows, columns, columns, 1];
  const heightOf = (cell: number, row: number): number =>
    cell >= 0 && cell < cells && row >= 0 && row < lines ? heights[cell * cellStride + row * lineStride] : Infinity;

  const passes: Pass[] = [];
  for (let line = 0; line <= lines; line++) {
    const backward = line % 2 === 1;
    let points: number[] = [];
    let before = Infinity;
    for (let step = 0; step <= cells; step++) {
      const border = backward ? cells - step : step;
      const cell = backward ? border - 1 : border;
      const height = Math.min(heightOf(cell, line - 1), heightOf(cell, line));
      if (height === before) continue;
      const x = x0 + pitch * (axis === 'x' ? border : line);
      const y = y0 + pitch * (axis === 'x' ? line : border);
      if (before < Infinity) points.push(x, y, before);
      if (height < Infinity) points.push(x, y, height);
      else {
        passes.push({ points: Float64Array.from(points), closed: false, rank: line });
        points = [];
      }
      before = height;
    }
  }
  return passes;
}
