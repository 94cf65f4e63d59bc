import { figure } from '../base/wording.ts';
import type { Vector } from '../geometry/vector.ts';
import { BlockFault } from './block.ts';

/** The most that a chord strays from its arc, mm: a quarter of the finest tolerance. */
const CHORD_ERROR = 0.0005;
/** LinuxCNC's default limits on the difference between an arc's two radii: a share of the radius, and mm. */
const RADIUS_SLOP = { share: 0.001, mm: 0.0283, inch: 0.072, most: 2.83 };
/** Ends closer than this are one point, and the arc a full circle, mm. It covers the error of summed increments. */
const SAME_POINT = 1e-9;
/** Rounding can make a half circle's chord longer than its diameter by this much, mm. */
const HALF_CIRCLE_SLOP = 0.005;
const MOST_CHORDS = 1e6;

/** The axes of a plane in right-handed order, the last one square to it. */
export type Plane = readonly [u: number, v: number, w: number];
export type PlanePoint = readonly [u: number, v: number];

export interface Arc {
  from: Vector;
  to: Vector;
  plane: Plane;
  /** 1 anticlockwise, −1 clockwise. */
  sense: number;
}

/** A negative radius takes the longer way round. */
export function centreByRadius({ from, to, plane: [u, v], sense }: Arc, radius: number): PlanePoint {
  const [du, dv] = [to[u] - from[u], to[v] - from[v]];
  const chord = Math.hypot(du, dv);
  if (chord < SAME_POINT) throw new BlockFault('an arc by radius cannot end where it starts. Give its centre instead.');
  if (chord > 2 * Math.abs(radius) + HALF_CIRCLE_SLOP) {
    throw new BlockFault(
      `a radius of ${figure(Math.abs(radius))} mm cannot span ${figure(chord)} mm. Correct the arc.`,
    );
  }
  const toLeft = (sense * Math.sign(radius) * Math.sqrt(Math.max(0, radius ** 2 - chord ** 2 / 4))) / chord;
  return [from[u] + du / 2 - dv * toLeft, from[v] + dv / 2 + du * toLeft];
}

/** The ends of the chords along an arc or helix of `turns` whole or part turns; the last is `to` itself. */
export function chordsOf(
  { from, to, plane: [u, v, w], sense }: Arc,
  [cu, cv]: PlanePoint,
  turns: number,
  inches: boolean,
): Vector[] {
  const startRadius = Math.hypot(from[u] - cu, from[v] - cv);
  const endRadius = Math.hypot(to[u] - cu, to[v] - cv);
  const radius = Math.max(startRadius, endRadius);
  const slop = Math.max(
    inches ? RADIUS_SLOP.inch : RADIUS_SLOP.mm,
    Math.min(RADIUS_SLOP.most, RADIUS_SLOP.share * radius),
  );
  if (Math.min(startRadius, endRadius) < SAME_POINT) throw new BlockFault('the arc has no radius. Correct its centre.');
  if (Math.abs(endRadius - startRadius) > slop) {
    throw new BlockFault(
      `the arc starts ${figure(startRadius)} mm from its centre but ends ${figure(endRadius)} mm from it. ` +
        'Correct it, or state G90.1 if centres are absolute.',
    );
  }
  const start = Math.atan2(from[v] - cv, from[u] - cu);
  let sweep = (sense * (Math.atan2(to[v] - cv, to[u] - cu) - start) + 2 * Math.PI) % (2 * Math.PI);
  if (sweep * radius < SAME_POINT) sweep = 2 * Math.PI;
  sweep += 2 * Math.PI * (turns - 1);

  // A chord over the angle a strays by at most r·a²/8.
  const count = Math.ceil(sweep / Math.sqrt((8 * CHORD_ERROR) / radius));
  if (!(count <= MOST_CHORDS)) throw new BlockFault('the arc is too long to be real. Correct its centre or turns.');
  return Array.from({ length: count }, (_, i) => {
    if (i === count - 1) return to;
    const share = (i + 1) / count;
    const [reach, angle] = [startRadius + (endRadius - startRadius) * share, start + sense * sweep * share];
    const point: [number, number, number] = [0, 0, 0];
    point[u] = cu + reach * Math.cos(angle);
    point[v] = cv + reach * Math.sin(angle);
    point[w] = from[w] + (to[w] - from[w]) * share;
    return point;
  });
}
