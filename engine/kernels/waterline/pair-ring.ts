import type { Crossings } from './crossings.ts';

type Point = [number, number];

/** Pieces of the curve that stands in for a loop's way through one cell. */
const CURVE_PIECES = 8;

/**
 * Links the first `count` points of `ring`, which run anticlockwise round a cell and are by turns a way in and a way
 * out. Joining only neighbours keeps loops from crossing; where there is a choice, the chord that best fits its
 * tangents is taken. A chord from an even place cuts off free space, and one to an even place blocked space.
 */
export function pairRing(crossings: Crossings, ring: number[], count: number): void {
  for (; count > 2; count -= 2) {
    const chord = (k: number): Point => (k & 1 ? [ring[(k + 1) % count], ring[k]] : [ring[k], ring[k + 1]]);
    const fits = Array.from({ length: count }, (_, k) => fit(crossings, ...chord(k)));
    let best = fits.indexOf(Math.max(...fits));
    // Two blocked bulges that overlap leave no way between them, however well their tangents agree.
    if (best & 1 && cross(curve(crossings, ...chord(best)), curve(crossings, ...chord((best + 2) % count)))) {
      best = (best + 1) % count;
    }
    const [from, to] = chord(best);
    crossings.next[from] = to;
    if (best === count - 1) ring[0] = ring[count - 2];
    else ring.copyWithin(best, best + 2, count);
  }
  crossings.next[ring[0]] = ring[1];
}

/** The sum of the cosines between a chord and the tangents at its ends. */
function fit(crossings: Crossings, from: number, to: number): number {
  const [dx, dy] = crossings.chord(from, to);
  const [ax, ay] = crossings.tangent(from);
  const [bx, by] = crossings.tangent(to);
  return ((ax + bx) * dx + (ay + by) * dy) / Math.hypot(dx, dy) || 0;
}

/** The cubic between two points that has their tangents. */
function curve(crossings: Crossings, from: number, to: number): Point[] {
  const chord = crossings.chord(from, to);
  const length = Math.hypot(...chord);
  const [leaving, arriving] = [crossings.tangent(from), crossings.tangent(to)];
  return Array.from({ length: CURVE_PIECES + 1 }, (_, piece) => {
    const t = piece / CURVE_PIECES;
    const at = (axis: number): number =>
      crossings.points[2 * from + axis] +
      t * t * (3 - 2 * t) * chord[axis] +
      t * (1 - t) * length * ((1 - t) * leaving[axis] - t * arriving[axis]);
    return [at(0), at(1)];
  });
}

function cross(one: Point[], other: Point[]): boolean {
  const side = (a: Point, b: Point, p: Point): number => (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
  const parts = (a: Point[], i: number, b: Point[], k: number): boolean =>
    side(a[i - 1], a[i], b[k - 1]) * side(a[i - 1], a[i], b[k]) < 0;
  return one.some((_, i) => i > 0 && other.some((_, k) => k > 0 && parts(one, i, other, k) && parts(other, k, one, i)));
}
