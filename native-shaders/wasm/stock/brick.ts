// The current sweep against the rays of one brick.
import { distanceAtMost, distanceBound, planeOffset, planeX, planeY, planeZ, SWEEP_SLACK } from '../shared/sweep';
import { CELLS, HIGHS, liveRays, onAxis, RAY_END, rayEnds } from './layout';
import { markCut, recording } from './marks';
import { materialBetween, removeBetween } from './ray';

/** A ray's end is placed this near the swept surface, mm. Material no deeper in the solid than GRAZE is not met. */
const ON_SURFACE: f64 = 4 * SWEEP_SLACK;
const GRAZE: f64 = 2 * SWEEP_SLACK;
/** A grazing ray halves its distance each step. */
const MOST_STEPS = 24;

let originX: f64 = 0;
let originY: f64 = 0;
let originZ: f64 = 0;
let pitch: f64 = 0;

/** Says where the brick lies in the lattice. */
/* @inline */ export function placeBrick(x: f64, y: f64, z: f64, cell: f64): void {
  originX = x;
  originY = y;
  originZ = z;
  pitch = cell;
}

/** The rays with some of their span on the solid's side of a plane, eight at a time. */
function behindPlane(brick: usize, family: i32, rays: u64, nx: f64, ny: f64, nz: f64, offset: f64): u64 {
  const along = (onAxis(family, nx, ny, nz) * CELLS * pitch) / RAY_END;
  const perU = onAxis(family + 1, nx, ny, nz) * pitch;
  const perV = onAxis(family + 2, nx, ny, nz) * pitch;
  const first = nx * originX + ny * originY + nz * originZ + offset + GRAZE + 0.5 * (perU + perV);
  const ends = rayEnds(brick, family) + (along > 0 ? 0 : HIGHS);
  const slope = f32x4.splat(<f32>along);
  const left = f32x4.mul(f32x4(0, 1, 2, 3), f32x4.splat(<f32>perU));
  const right = f32x4.mul(f32x4(4, 5, 6, 7), f32x4.splat(<f32>perU));
  let behind: u64 = 0;
  for (let v = (<i32>ctz(rays)) >> 3, last = (63 - <i32>clz(rays)) >> 3; v <= last; v++) {
    const row = v128.load(ends + 16 * <usize>v);
    const limit = f32x4.splat(<f32>-(first + v * perV));
    const a = f32x4.add(left, f32x4.mul(slope, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(row))));
    const b = f32x4.add(right, f32x4.mul(slope, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(row))));
    behind |= (<u64>i16x8.bitmask(i16x8.narrow_i32x4_s(f32x4.lt(a, limit), f32x4.lt(b, limit)))) << (8 * v);
  }
  return rays & behind;
}

/**
 * Walks along a ray from `start` toward `limit`, both mm from the brick's face at (x, y, z), to where it enters the
 * solid; NaN where it does not. Each step goes to the last bounding plane, which for a convex solid never overshoots.
 */
function walkIn(family: i32, x: f64, y: f64, z: f64, start: f64, limit: f64): f64 {
  const sense: f64 = limit > start ? 1 : -1;
  let place = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const px = family == 0 ? x + place : x;
    const py = family == 1 ? y + place : y;
    const pz = family == 2 ? z + place : z;
    let gap = planeX * px + planeY * py + planeZ * pz + planeOffset;
    if (step > 0 || gap <= ON_SURFACE) {
      gap = distanceBound(px, py, pz);
      if (distanceAtMost <= ON_SURFACE) return place;
    }
    const closing = -sense * onAxis(family, planeX, planeY, planeZ);
    if (gap >= closing * abs(limit - place)) break;
    place += (sense * gap) / closing;
  }
  return NaN;
}

/** Steps of material that the last `meetBrick` removed from the family that it was asked to measure. */
export let removedSteps: i32 = 0;

/** While `recording`: whether the last `meetBrick` removed anything at all. */
export let brickChanged: bool = false;

/** Whether the sweep meets the brick's material. When `cutting`, removes all that it meets. */
export function meetBrick(brick: usize, cutting: bool, measured: i32): bool {
  const nx = planeX;
  const ny = planeY;
  const nz = planeZ;
  const offset = planeOffset;
  const stepLength = (CELLS * pitch) / RAY_END;
  const stepsPerMm = 1 / stepLength;
  removedSteps = 0;
  if (recording) brickChanged = false;
  for (let family = 0; family < 3; family++) {
    let rays = load<u64>(liveRays(brick, family));
    if (rays) rays = behindPlane(brick, family, rays, nx, ny, nz, offset);
    while (rays) {
      const ray = <i32>ctz(rays);
      rays &= rays - 1;
      const u = (0.5 + (ray & 7)) * pitch;
      const v = (0.5 + (ray >> 3)) * pitch;
      const x = originX + onAxis(family, 0, v, u);
      const y = originY + onAxis(family, u, 0, v);
      const z = originZ + onAxis(family, v, u, 0);
      const low = stepLength * load<u16>(rayEnds(brick, family) + 2 * <usize>ray);
      const high = stepLength * load<u16>(rayEnds(brick, family) + 2 * <usize>ray, HIGHS);
      const entry = walkIn(family, x, y, z, low, high);
      const entryX = planeX;
      const entryY = planeY;
      const entryZ = planeZ;
      const exit = isNaN(entry) ? entry : walkIn(family, x, y, z, high, entry);
      if (!(exit > entry)) {
        // The plane that showed this ray clear is likely to clear its neighbours too.
        if (rays) rays = behindPlane(brick, family, rays, planeX, planeY, planeZ, planeOffset);
        continue;
      }
      const from = <i32>(entry * stepsPerMm + 0.5);
      const to = <i32>(exit * stepsPerMm + 0.5);
      if (!cutting) {
        if (materialBetween(brick, family, ray, from, to) > 0) return true;
      } else if (to > from) {
        if (recording) {
          if (entry > low) markCut(brick, family, ray, from, to, -entryX, -entryY, -entryZ);
          if (exit < high) markCut(brick, family, ray, to, from, -planeX, -planeY, -planeZ);
        }
        const steps = removeBetween(brick, family, ray, from, to);
        if (recording && steps > 0) brickChanged = true;
        if (family == measured) removedSteps += steps;
      }
    }
  }
  return false;
}
