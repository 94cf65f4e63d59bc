// A section carried along a straight move with its axis fixed. That solid is convex, so one question serves every
// test against it: given a point, which plane has the whole solid behind it and comes nearest to the point?
import { Section } from './section';

export const MOVE_BYTES: usize = 72;

/** The tip's start and end, then the unit axis, mm. */
@unmanaged
export class Move {
  x0: f64;
  y0: f64;
  z0: f64;
  x1: f64;
  y1: f64;
  z1: f64;
  i: f64;
  j: f64;
  k: f64;
}

/** Distances are found to within this, mm: far below any machining tolerance. */
export const SWEEP_SLACK: f64 = 1e-4;
/** The search along the move quarters its error each step, so this many are never needed. */
const MOST_STEPS = 40;

let section: Section = changetype<Section>(0);
let move: Move = changetype<Move>(0);
let allowance: f64 = 0;
// The move, split along and across the axis.
let rise: f64 = 0;
let acrossX: f64 = 0;
let acrossY: f64 = 0;
let acrossZ: f64 = 0;
let acrossSquared: f64 = 0;

/** After `setSweep`: the solid's bounds. */
export let lowX: f64 = 0;
export let lowY: f64 = 0;
export let lowZ: f64 = 0;
export let highX: f64 = 0;
export let highY: f64 = 0;
export let highZ: f64 = 0;

/** After `distanceBound`: no point q is nearer the solid than plane · q + planeOffset. The normal is at most 1 long. */
export let planeX: f64 = 0;
export let planeY: f64 = 0;
export let planeZ: f64 = 0;
export let planeOffset: f64 = 0;
/** After `distanceBound`: the point's signed distance is no more than this. */
export let distanceAtMost: f64 = 0;

/** The solid is the section less `shrink` all round. */
export function setSweep(solid: Section, along: Move, shrink: f64): void {
  section = solid;
  move = along;
  allowance = shrink;
  const dx = along.x1 - along.x0;
  const dy = along.y1 - along.y0;
  const dz = along.z1 - along.z0;
  rise = dx * along.i + dy * along.j + dz * along.k;
  acrossX = dx - rise * along.i;
  acrossY = dy - rise * along.j;
  acrossZ = dz - rise * along.k;
  acrossSquared = acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ;
  lowX = min(along.x0, along.x1) - reach(-along.i);
  lowY = min(along.y0, along.y1) - reach(-along.j);
  lowZ = min(along.z0, along.z1) - reach(-along.k);
  highX = max(along.x0, along.x1) + reach(along.i);
  highY = max(along.y0, along.y1) + reach(along.j);
  highZ = max(along.z0, along.z1) + reach(along.k);
  planeX = planeY = planeZ = 0;
  planeOffset = -Infinity;
}

/** How far the section's cylinder extends from the tip in a direction with this cosine to the axis. */
/* @inline */ function reach(cosine: f64): f64 {
  const end = cosine > 0 ? section.to - allowance : section.from + allowance;
  return end * cosine + (section.radius - allowance) * sqrt(max(0, 1 - cosine * cosine));
}

/* @inline */ function clamp(value: f64, low: f64, high: f64): f64 {
  return value < low ? low : value > high ? high : value;
}

/** The share of the move at which the section is likely nearest: exact for level moves, plunges and balls. */
/* @inline */ function likelyNearest(height: f64, ahead: f64): f64 {
  const beside = acrossSquared > 1e-18 ? ahead / acrossSquared : 0;
  if (abs(rise) < 1e-9) return clamp(beside, 0, 1);
  const aboveCorner = height - section.from - section.corner;
  if (section.flat == 0) {
    const nearCentre = clamp((ahead + aboveCorner * rise) / (acrossSquared + rise * rise), 0, 1);
    if (aboveCorner < nearCentre * rise) return nearCentre;
  }
  const a = aboveCorner / rise;
  const b = (height - section.to) / rise;
  return clamp(a < b ? clamp(beside, a, b) : clamp(beside, b, a), 0, 1);
}

/**
 * A lower bound on the point's signed distance to the solid, negative inside. The search stops as soon as the sign is
 * sure, or the bound is within SWEEP_SLACK.
 */
export function distanceBound(x: f64, y: f64, z: f64): f64 {
  const s = section;
  const m = move;
  const height = (x - m.x0) * m.i + (y - m.y0) * m.j + (z - m.z0) * m.k;
  const outX = x - m.x0 - height * m.i;
  const outY = y - m.y0 - height * m.j;
  const outZ = z - m.z0 - height * m.k;

  // The distance is convex in the share t of the move. Keep a tangent on each side of its least value.
  let fallSlope: f64 = 0;
  let fallBase: f64 = 0;
  let fallX: f64 = 0;
  let fallY: f64 = 0;
  let fallZ: f64 = 0;
  let climbSlope: f64 = 0;
  let climbBase: f64 = 0;
  let climbX: f64 = 0;
  let climbY: f64 = 0;
  let climbZ: f64 = 0;
  let most: f64 = Infinity;
  let least: f64 = 0;
  let t = likelyNearest(height, outX * acrossX + outY * acrossY + outZ * acrossZ);
  for (let step = 0; step < MOST_STEPS; step++) {
    const wx = outX - t * acrossX;
    const wy = outY - t * acrossY;
    const wz = outZ - t * acrossZ;
    const offset = sqrt(wx * wx + wy * wy + wz * wz);
    const h = height - t * rise;

    // The profile in the half plane (offset, h), measured from the centre of its corner.
    const a = offset - s.flat;
    const b = h - s.from - s.corner;
    let distance = a * s.cosTaper - b * s.sinTaper;
    let outward = s.cosTaper;
    let upward = -s.sinTaper;
    if (a > 0 && a * s.sinTaper + b * s.cosTaper < 0) {
      distance = sqrt(a * a + b * b);
      outward = a / distance;
      upward = b / distance;
    } else if (-b > distance) {
      distance = -b;
      outward = 0;
      upward = -1;
    }
    distance -= s.corner;
    if (s.sinTaper != 0 && offset - s.radius > distance) {
      distance = offset - s.radius;
      outward = 1;
      upward = 0;
    }
    if (h - s.to > distance) {
      distance = h - s.to;
      outward = 0;
      upward = 1;
    }
    distance += allowance;
    if (distance < most) most = distance;

    outward = offset > 1e-12 ? outward / offset : 0;
    let nx = outward * wx + upward * m.i;
    let ny = outward * wy + upward * m.j;
    let nz = outward * wz + upward * m.k;
    const slope = -outward * (wx * acrossX + wy * acrossY + wz * acrossZ) - upward * rise;
    const base = distance - slope * t;
    if (slope < 0) {
      fallSlope = slope;
      fallBase = base;
      fallX = nx;
      fallY = ny;
      fallZ = nz;
    } else {
      climbSlope = slope + 1e-300;
      climbBase = base;
      climbX = nx;
      climbY = ny;
      climbZ = nz;
    }
    if (fallSlope == 0 || climbSlope == 0) {
      t = slope < 0 ? 1 : 0;
      least = base + slope * t;
    } else {
      // The blend of the two tangent planes that is parallel to the move bounds the whole sweep.
      const span = climbSlope - fallSlope;
      const share = climbSlope / span;
      t = clamp((fallBase - climbBase) / span, 0, 1);
      least = climbBase + share * (fallBase - climbBase);
      nx = climbX + share * (fallX - climbX);
      ny = climbY + share * (fallY - climbY);
      nz = climbZ + share * (fallZ - climbZ);
    }
    planeX = nx;
    planeY = ny;
    planeZ = nz;
    if (most - least <= SWEEP_SLACK + 0.25 * abs(most)) break;
  }
  planeOffset = least - planeX * x - planeY * y - planeZ * z;
  distanceAtMost = most;
  return least;
}

/** Whether the last plane shows this box, given by centre and half sizes, to lie clear of the solid. */
/* @inline */ export function planeClears(x: f64, y: f64, z: f64, hx: f64, hy: f64, hz: f64): bool {
  return planeX * x + planeY * y + planeZ * z + planeOffset > abs(planeX) * hx + abs(planeY) * hy + abs(planeZ) * hz;
}
