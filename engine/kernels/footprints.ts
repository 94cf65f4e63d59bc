// Footprints are tools reflected through the tip, so their heights are zero or less. The tip is at the corner of
// cell (0, 0), which spans [0, pitch) in x and y.
import { undersideAt, type Section } from '../tools/section.ts';
import type { Footprint } from './kernels.ts';

/** `heightOf` is given a cell's least and greatest distance from the axis. */
function footprintOf(
  sections: readonly Section[],
  pitch: number,
  heightOf: (section: Section, nearest: number, farthest: number) => number,
): Footprint {
  const half = Math.ceil(Math.max(0, ...sections.map(({ radius }) => radius)) / pitch);
  const size = 2 * half;
  const heights = new Float32Array(size * size);
  for (let j = 0; j < half; j++) {
    for (let i = 0; i < half; i++) {
      const nearest = pitch * Math.sqrt(i * i + j * j);
      const farthest = pitch * Math.sqrt((i + 1) ** 2 + (j + 1) ** 2);
      let lowest = Infinity;
      for (const section of sections) lowest = Math.min(lowest, section.from + heightOf(section, nearest, farthest));
      for (const row of [half + j, half - 1 - j]) {
        heights[row * size + half + i] = heights[row * size + half - 1 - i] = 0 - lowest;
      }
    }
  }
  return { firstColumn: 0 - half, firstRow: 0 - half, columns: size, rows: size, heights };
}

/** Contains the sections: what may collide. A cell that they only touch is left out. */
export function outerFootprint(sections: readonly Section[], pitch: number): Footprint {
  return footprintOf(sections, pitch, (section, nearest) =>
    nearest < section.radius ? undersideAt(section, nearest) : Infinity,
  );
}

/** Lies inside the sections: what is sure to be cut. It has only the cells that they cover wholly, which may be none. */
export function innerFootprint(sections: readonly Section[], pitch: number): Footprint {
  return footprintOf(sections, pitch, (section, _nearest, farthest) => {
    const height = undersideAt(section, farthest);
    return height <= section.to - section.from ? height : Infinity;
  });
}

/** The footprint swept over the tip's cell: the greatest of its heights with the tip at each of the four corners. */
export function widened(footprint: Footprint): Footprint {
  const columns = footprint.columns + 1;
  const rows = footprint.rows + 1;
  const heights = new Float32Array(columns * rows).fill(-Infinity);
  const shifts = [0, 1, columns, columns + 1];
  for (let j = 0; j < footprint.rows; j++) {
    for (let i = 0; i < footprint.columns; i++) {
      const height = footprint.heights[j * footprint.columns + i];
      const cell = j * columns + i;
      for (const shift of shifts) heights[cell + shift] = Math.max(heights[cell + shift], height);
    }
  }
  return { ...footprint, columns, rows, heights };
}
