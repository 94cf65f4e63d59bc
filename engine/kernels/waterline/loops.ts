import type { Waterline } from '../kernels.ts';
import type { Crossings } from './crossings.ts';

/** Points nearer than this (mm) are one. They arise where a loop passes through a node of the grid. */
const SAME_POINT = 1e-7;
/** A loop thinner than this on average (mm) is a line that grazed a wall, and encloses nothing. */
const LEAST_WIDTH = 1e-6;
const TAKEN = -1;

/** Follows the links between the crossings, using them up. */
export function takeLoops({ count, points, normals, next }: Crossings): Waterline[] {
  const loops: Waterline[] = [];
  const order = new Int32Array(count);
  const hasNormal = (index: number): boolean => normals[3 * index] !== 0 || normals[3 * index + 1] !== 0;
  for (let start = 0; start < count; start++) {
    if (next[start] === TAKEN || !hasNormal(start)) continue;
    order[0] = start;
    let size = 1;
    let doubleArea = 0;
    let length = 0;
    for (let index = next[start]; index !== TAKEN;) {
      const last = order[size - 1];
      const dx = points[2 * index] - points[2 * last];
      const dy = points[2 * index + 1] - points[2 * last + 1];
      const step = Math.sqrt(dx * dx + dy * dy);
      doubleArea += (points[2 * last] - points[2 * start]) * dy - (points[2 * last + 1] - points[2 * start + 1]) * dx;
      length += step;
      const following = next[index];
      next[index] = TAKEN;
      if (index === start) {
        if (step <= SAME_POINT) size--;
        break;
      }
      if (!hasNormal(index)) normals.copyWithin(3 * index, 3 * last, 3 * last + 3);
      if (step > SAME_POINT) order[size++] = index;
      index = following;
    }
    if (size >= 3 && Math.abs(doubleArea) > LEAST_WIDTH * length) loops.push(gather(points, normals, order, size));
  }
  return loops;
}

function gather(points: Float64Array, normals: Float32Array, order: Int32Array, size: number): Waterline {
  const loop = { points: new Float64Array(2 * size), normals: new Float32Array(3 * size) };
  for (let k = 0; k < size; k++) {
    const index = order[k];
    loop.points[2 * k] = points[2 * index];
    loop.points[2 * k + 1] = points[2 * index + 1];
    loop.normals[3 * k] = normals[3 * index];
    loop.normals[3 * k + 1] = normals[3 * index + 1];
    loop.normals[3 * k + 2] = normals[3 * index + 2];
  }
  return loop;
}
