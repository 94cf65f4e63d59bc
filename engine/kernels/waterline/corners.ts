import { DEGREE } from '../../geometry/vector.ts';
import type { Crossings } from './crossings.ts';
import { END_DOUBLES, type Dexels } from './dexels.ts';

/** x, y, the unit direction toward free space, and the farthest to look either way. */
export const RAY_DOUBLES = 5;

/**
 * Finds where each ray leaves the blocked region, as an end whose place is measured from the ray's origin, or is NaN.
 * The answer is valid until the next call.
 */
export type Probe = (rays: readonly number[]) => Pick<Dexels, 'places' | 'normals'>;

/** A gentler turn between two points is no corner. */
const COS_LEAST_TURN = Math.cos(5 * DEGREE);
/**
 * A corner nearer than this to its chord (mm) is left out. Each later round looks again on both sides of the points
 * just added, for a cell may hold several corners, such as the two at the end of a narrow slot.
 */
const LEAST_OFFSETS = [1e-5, 5e-4, 5e-4];
/** In pitches. A loop stays in its cell between two points, so a corner is within the cell's diagonal. */
const FARTHEST = 1.5;
/** Two arcs that close to a cusp meet twice as far from the chord as their tangents do. */
const BEYOND_TANGENTS = 2.5;

/**
 * Puts a point into each chord across which the loop turns sharply. The tangents only aim a ray from the chord's
 * middle: a third face may cut the corner off, so the mesh itself says where the point is.
 */
export function addCorners(crossings: Crossings, pitch: number, probe: Probe): void {
  let chords: number[] = [];
  for (let from = 0; from < crossings.count; from++) if (turns(crossings, from)) chords.push(from);
  for (const leastOffset of LEAST_OFFSETS) {
    const rays: number[] = [];
    const aimed = chords.filter((from) => aim(crossings, from, pitch, leastOffset, rays));
    if (aimed.length === 0) return;
    const { places, normals } = probe(rays);
    chords = [];
    aimed.forEach((from, index) => {
      const distance = places[index * END_DOUBLES];
      if (!(Math.abs(distance) > leastOffset)) return;
      const ray = index * RAY_DOUBLES;
      const corner = crossings.extend(1);
      const x = rays[ray] + distance * rays[ray + 2];
      const y = rays[ray + 1] + distance * rays[ray + 3];
      crossings.set(corner, x, y, normals, 2 * index * END_DOUBLES + 2);
      crossings.next[corner] = crossings.next[from];
      crossings.next[from] = corner;
      if (turns(crossings, from)) chords.push(from);
      if (turns(crossings, corner)) chords.push(corner);
    });
  }
}

function turns({ normals, next }: Crossings, from: number): boolean {
  const ax = normals[3 * from];
  const ay = normals[3 * from + 1];
  const bx = normals[3 * next[from]];
  const by = normals[3 * next[from] + 1];
  return ax * bx + ay * by < COS_LEAST_TURN * Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
}

/** Adds a ray to `rays` if the chord that starts at `from` cuts a corner. */
function aim(crossings: Crossings, from: number, pitch: number, leastOffset: number, rays: number[]): boolean {
  const { points } = crossings;
  const to = crossings.next[from];
  const [ax, ay] = crossings.tangent(from);
  const [bx, by] = crossings.tangent(to);
  const [dx, dy] = crossings.chord(from, to);
  const add = (x: number, y: number, range: number): boolean => {
    // Free space is to the chord's right.
    const scale = Math.sign(x * dy - y * dx) / Math.hypot(x, y);
    if (!scale) return false;
    rays.push(points[2 * from] + dx / 2, points[2 * from + 1] + dy / 2, x * scale, y * scale, range);
    return true;
  };

  const turn = ax * by - ay * bx;
  const ahead = (dx * by - dy * bx) / turn;
  const behind = (ax * dy - ay * dx) / turn;
  const x = ax * ahead - dx / 2;
  const y = ay * ahead - dy / 2;
  const distance = Math.hypot(x, y);
  const farthest = FARTHEST * pitch;
  if (ahead > 0 && behind > 0 && distance < farthest) {
    const cuts = Math.abs(x * dy - y * dx) > leastOffset * Math.hypot(dx, dy);
    return cuts && add(x, y, Math.min(farthest, BEYOND_TANGENTS * distance));
  }
  // The tangents do not meet in the cell. Where the loop turns back, its end lies between them.
  return ax * bx + ay * by < -Math.SQRT1_2 && add(ax - bx, ay - by, farthest);
}
