import { Area } from './area.ts';
import type { HeightGrid } from './height-grid.ts';

/** Steps east, north, west and south. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];

/** Where a grid stands above a height, to within about a cell: its staircase edges are smoothed into straight runs. */
export function areaAbove({ x0, y0, pitch, columns, rows, heights }: HeightGrid, height: number): Area {
  const isAbove = (i: number, j: number): boolean =>
    i >= 0 && j >= 0 && i < columns && j < rows && heights[j * columns + i] > height;
  const walked = new Uint8Array(columns * rows);

  /** Walks from cell to cell with the area's edge on the right, starting east along a cell's south side. */
  function walk(startI: number, startJ: number): number[] {
    const loop: number[] = [];
    let [i, j, heading] = [startI, startJ, 0];
    do {
      const right = (heading + 3) & 3;
      if (heading === 0) walked[j * columns + i] = 1;
      loop.push(x0 + (i + 0.5 + STEP_X[right] / 2) * pitch, y0 + (j + 0.5 + STEP_Y[right] / 2) * pitch);
      const aheadI = i + STEP_X[heading];
      const aheadJ = j + STEP_Y[heading];
      if (isAbove(aheadI + STEP_X[right], aheadJ + STEP_Y[right])) {
        [i, j, heading] = [aheadI + STEP_X[right], aheadJ + STEP_Y[right], right];
      } else if (isAbove(aheadI, aheadJ)) [i, j] = [aheadI, aheadJ];
      else heading = (heading + 1) & 3;
    } while (i !== startI || j !== startJ || heading !== 0);
    return loop;
  }

  const loops: number[][] = [];
  for (let j = 0, cell = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++, cell++) {
      if (heights[cell] > height && !(j > 0 && heights[cell - columns] > height) && !walked[cell])
        loops.push(walk(i, j));
    }
  }
  return Area.inside(loops, 0.7 * pitch);
}
