/** A grid of unit cells at the origin. */
export function gridOf(columns, rows, heightAt) {
  const heights = new Float32Array(columns * rows).map((_, cell) =>
    heightAt(cell % columns, Math.floor(cell / columns)),
  );
  return { x0: 0, y0: 0, pitch: 1, columns, rows, heights };
}

function plainly(pick, sign) {
  return (grid, footprint, bound) => {
    const { heights } = gridOf(grid.columns, grid.rows, (x, y) => {
      let best = bound?.heights[y * grid.columns + x] ?? -sign * Infinity;
      for (let j = 0; j < footprint.rows; j++) {
        for (let i = 0; i < footprint.columns; i++) {
          const column = x - footprint.firstColumn - i;
          const row = y - footprint.firstRow - j;
          const height = footprint.heights[j * footprint.columns + i];
          if (height === -Infinity || column < 0 || row < 0 || column >= grid.columns || row >= grid.rows) continue;
          best = pick(best, grid.heights[row * grid.columns + column] + sign * height);
        }
      }
      return best + 0;
    });
    return { ...grid, heights };
  };
}

/** Dilation and erosion by their definitions. */
export const bruteMorphology = { dilate: plainly(Math.max, 1), erode: plainly(Math.min, -1) };
