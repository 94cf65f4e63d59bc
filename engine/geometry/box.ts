import { subtract, type Vector } from './vector.ts';

/** A box square to its frame's axes, mm. */
export interface Box {
  min: Vector;
  max: Vector;
}

/** The bounds of a buffer of x, y, z triples. */
export function boundsOf(triples: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < triples.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = triples[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

export function sizeOf(box: Box): Vector {
  return subtract(box.max, box.min);
}

/** The eight corners as x, y, z triples; bit k of a corner's index picks the maximum along axis k. */
export function cornersOf(box: Box): Float64Array {
  return Float64Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1 ? box.max : box.min)[i % 3]);
}
