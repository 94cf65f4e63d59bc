import type { Waterline } from '../kernels.ts';
import type { Crossings } from './crossings.ts';

const TAKEN = -1;

/**
 * Follows the links between the crossings, using them up. Points nearer than `resolution` become one, as where a loop
 * passes through a node. Spurs and loops thinner than that come of a line that grazed a wall, and are dropped.
 */
export function takeLoops(crossings: Crossings, resolution: number): Waterline[] {
  const { count, points, next } = crossings;
  const same = (a: number, b: number): boolean =>
    Math.abs(points[2 * a] - points[2 * b]) + Math.abs(points[2 * a + 1] - points[2 * b + 1]) <= resolution;
  const loops: Waterline[] = [];
  const order = new Int32Array(count + 1);
  for (let start = 0; start < count; start++) {
    if (next[start] === TAKEN) continue;
    // Until it is gathered, the loop ends with its first point again.
    let first = 0;
    let last = 0;
    order[0] = start;
    for (let from = start; next[from] !== TAKEN;) {
      const to = next[from];
      next[from] = TAKEN;
      if (last > 0 && same(to, order[last - 1])) last--;
      else if (!same(to, order[last])) order[++last] = to;
      from = to;
    }
    for (; last - first > 2 && same(order[first + 1], order[last - 1]); last--) first++;
    if (last - first < 3) continue;
    const loop = gather(crossings, order.subarray(first, last));
    if (meanWidth(loop.points) > resolution) loops.push(loop);
  }
  return loops;
}

function gather({ points, normals }: Crossings, order: Int32Array): Waterline {
  const loop = { points: new Float64Array(2 * order.length), normals: new Float32Array(3 * order.length) };
  for (let k = 0; k < order.length; k++) {
    const index = order[k];
    loop.points[2 * k] = points[2 * index];
    loop.points[2 * k + 1] = points[2 * index + 1];
    loop.normals[3 * k] = normals[3 * index];
    loop.normals[3 * k + 1] = normals[3 * index + 1];
    loop.normals[3 * k + 2] = normals[3 * index + 2];
  }
  return loop;
}

/** Twice the area over the length. */
function meanWidth(points: Float64Array): number {
  let doubleArea = 0;
  let length = 0;
  for (let from = points.length - 2, to = 0; to < points.length; from = to, to += 2) {
    const dx = points[to] - points[from];
    const dy = points[to + 1] - points[from + 1];
    doubleArea += (points[from] - points[0]) * dy - (points[from + 1] - points[1]) * dx;
    length += Math.sqrt(dx * dx + dy * dy);
  }
  return Math.abs(doubleArea) / length;
}
