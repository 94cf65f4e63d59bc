/** Heights over square cells, mm. Cell (i, j) spans [x0 + i·pitch, x0 + (i + 1)·pitch), and likewise in y. */
export interface HeightGrid {
  x0: number;
  y0: number;
  pitch: number;
  columns: number;
  rows: number;
  /** Row by row, x running fastest. −Infinity where there is no material. */
  heights: Float32Array;
}
