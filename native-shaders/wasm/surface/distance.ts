// The signed distance from a point to the part, negative inside. Both are in the lattice's frame, mm.
import { scratch } from '../shared/thread';
import { CHILDREN, MAX_X, MIN_X, NODE_BYTES, Triangle, TRIANGLE_BYTES } from '../shared/tree-layout';

/** In the scratch, past what the rays and cells use: pairs of i32 node and f32 squared distance to its box. */
const STACK: usize = 4096;
/** Squared distances within this share of each other are to the same edge or corner. */
const TIE: f64 = 1e-6;

let nodes: usize = 0;
let triangles: usize = 0;
let nearestTriangle: usize = 0;
let leastSquared: f64 = 0;
/** How far the point is above the nearest triangle's plane. */
let above: f64 = 0;

export function usePart(partNodes: usize, partTriangles: usize): void {
  nodes = partNodes;
  triangles = nearestTriangle = partTriangles;
}

/** The squared distance from (x, y, z) to the segment from the origin to (dx, dy, dz). */
/* @inline */ function toSide(x: f64, y: f64, z: f64, dx: f64, dy: f64, dz: f64): f64 {
  const ahead = x * dx + y * dy + z * dz;
  const squared = dx * dx + dy * dy + dz * dz;
  const t = ahead <= 0 ? 0 : ahead >= squared ? 1 : ahead / squared;
  return (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy) + (z - t * dz) * (z - t * dz);
}

function tryTriangle(address: usize, px: f64, py: f64, pz: f64): void {
  const t = changetype<Triangle>(address);
  const x = px - t.ax;
  const y = py - t.ay;
  const z = pz - t.az;
  const height = x * t.nx + y * t.ny + z * t.nz;
  if (height * height > leastSquared * (1 + TIE)) return;
  const ux = t.bx - t.ax;
  const uy = t.by - t.ay;
  const uz = t.bz - t.az;
  const vx = t.cx - t.ax;
  const vy = t.cy - t.ay;
  const vz = t.cz - t.az;
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const pu = x * ux + y * uy + z * uz;
  const pv = x * vx + y * vy + z * vz;
  const b = vv * pu - uv * pv;
  const c = uu * pv - uv * pu;
  const isBeyond = b + c >= uu * vv - uv * uv;
  let squared = b > 0 && c > 0 && !isBeyond ? height * height : Infinity;
  if (c <= 0) squared = toSide(x, y, z, ux, uy, uz);
  if (b <= 0) squared = min(squared, toSide(x, y, z, vx, vy, vz));
  if (isBeyond) squared = min(squared, toSide(x - ux, y - uy, z - uz, vx - ux, vy - uy, vz - uz));
  // Of the triangles that share the nearest edge, the one that faces the point most squarely knows its side.
  if (squared > leastSquared * (1 + TIE) || (squared > leastSquared * (1 - TIE) && abs(height) <= abs(above))) return;
  // The stored normal is turned upward; the winding says which way is out.
  const winding = t.nx * (uy * vz - uz * vy) + t.ny * (uz * vx - ux * vz) + t.nz * (ux * vy - uy * vx);
  if (winding == 0) return;
  leastSquared = squared;
  above = winding > 0 ? height : -height;
  nearestTriangle = address;
}

/* @inline */ function squaredGaps(bounds: usize, place: f64): v128 {
  const at = f32x4.splat(<f32>place);
  const outside = f32x4.pmax(f32x4.sub(v128.load(bounds, MIN_X), at), f32x4.sub(at, v128.load(bounds, MAX_X)));
  const gaps = f32x4.pmax(outside, f32x4.splat(0));
  return f32x4.mul(gaps, gaps);
}

/** Looks no further than `reach`, and returns that where the part is further off, on whichever side. */
export function distanceToPart(x: f64, y: f64, z: f64, reach: f64): f64 {
  leastSquared = reach * reach;
  above = 0;
  // Neighbouring points are asked for in turn, so the last answer prunes most of the tree.
  const first = nearestTriangle;
  tryTriangle(first, x, y, z);
  const bottom = scratch + STACK;
  let top = bottom + 8;
  store<u64>(bottom, 0);
  while (top > bottom) {
    top -= 8;
    const limit = <f32>(leastSquared * 1.001);
    if (load<f32>(top, 4) > limit) continue;
    const node = nodes + <usize>load<i32>(top) * NODE_BYTES;
    const gaps = f32x4.add(f32x4.add(squaredGaps(node, x), squaredGaps(node + 16, y)), squaredGaps(node + 32, z));
    v128.store(bottom - 16, gaps);
    const base = top;
    for (let mask = i32x4.bitmask(f32x4.le(gaps, f32x4.splat(limit))); mask; mask &= mask - 1) {
      const lane = 4 * <usize>ctz(mask);
      const child = load<i32>(node + lane, CHILDREN);
      if (child < 0) {
        const triangle = triangles + <usize>~child * TRIANGLE_BYTES;
        if (triangle != first) tryTriangle(triangle, x, y, z);
        continue;
      }
      const gap = load<f32>(bottom - 16 + lane);
      let slot = top;
      for (; slot > base && load<f32>(slot - 4) < gap; slot -= 8) store<u64>(slot, load<u64>(slot - 8));
      store<i32>(slot, child);
      store<f32>(slot, gap, 4);
      top += 8;
    }
  }
  return above < 0 ? -sqrt(leastSquared) : sqrt(leastSquared);
}
