import earcut from 'earcut';
import { add, cross, dot, subtract, type Vector } from '../geometry/vector.ts';

function normalOf(a: Vector, b: Vector, c: Vector): Vector {
  return cross(subtract(b, a), subtract(c, a));
}

/** Cuts a nearly plane polygon, convex or not, into triangles wound as it is: three indices of `corners` each. */
export function triangulate(corners: Vector[]): number[] {
  const count = corners.length;
  const fan = corners.slice(2).flatMap((_, i) => [0, i + 1, i + 2]);
  const normal = corners.slice(2).reduce((sum, c, i) => add(sum, normalOf(corners[0], corners[i + 1], c)), [0, 0, 0]);
  const turn = (a: number, b: number, c: number): number => dot(normal, normalOf(corners[a], corners[b], corners[c]));
  if (corners.every((_, i) => turn(i, (i + 1) % count, (i + 2) % count) >= 0)) return fan;

  const sizes = normal.map(Math.abs);
  const across = sizes.indexOf(Math.max(...sizes));
  const triangles = earcut(corners.flatMap((corner) => [corner[(across + 1) % 3], corner[(across + 2) % 3]]));
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3);
    if (turn(a, b, c) < 0) triangles.splice(i + 1, 2, c, b);
  }
  return triangles;
}
