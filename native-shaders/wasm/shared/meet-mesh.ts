// The current sweep against a mesh.
import {
  distanceAtMost,
  distanceBound,
  highX,
  highY,
  highZ,
  lowX,
  lowY,
  lowZ,
  planeClears,
  planeOffset,
  planeX,
  planeY,
  planeZ,
  SWEEP_SLACK,
} from './sweep';
import { scratch } from './thread';
import { CHILDREN, MAX_X, MAX_Y, MAX_Z, MIN_X, MIN_Y, MIN_Z, NODE_BYTES, TRIANGLE_BYTES } from './tree-layout';

/** Each cut takes away at least a share of what is left of a triangle, and adds one corner at most. */
const MOST_CUTS = 60;
const POLYGON_BYTES: usize = 24 * 64;
const STACK: usize = 2 * POLYGON_BYTES;

/* @inline */ function planeAt(point: usize): f64 {
  return planeX * load<f64>(point) + planeY * load<f64>(point, 8) + planeZ * load<f64>(point, 16) + planeOffset;
}

/** Keeps the part of a polygon that the last plane leaves in doubt. Returns its number of corners. */
function clip(from: usize, corners: i32, to: usize): i32 {
  let kept = 0;
  let previous = from + 24 * <usize>(corners - 1);
  let before = planeAt(previous);
  for (let i = 0; i < corners; i++) {
    const point = from + 24 * <usize>i;
    const now = planeAt(point);
    if (now < 0 != before < 0) {
      const share = before / (before - now);
      for (let k: usize = 0; k < 24; k += 8) {
        const start = load<f64>(previous + k);
        store<f64>(to + 24 * <usize>kept + k, start + share * (load<f64>(point + k) - start));
      }
      kept++;
    }
    if (now < 0) {
      v128.store(to + 24 * <usize>kept, v128.load(point));
      store<f64>(to + 24 * <usize>kept, load<f64>(point, 16), 16);
      kept++;
    }
    previous = point;
    before = now;
  }
  return kept;
}

/**
 * Cuts the triangle down with planes that bound the sweep, each taken at the middle of what is left, until nothing is
 * left or that middle lies inside. A triangle still in doubt after MOST_CUTS counts as inside.
 */
export function enters(triangle: usize): bool {
  let polygon = triangle;
  let corners = 3;
  for (let cut = 0; cut < MOST_CUTS; cut++) {
    if (planeOffset > -Infinity) {
      const next = polygon == scratch ? scratch + POLYGON_BYTES : scratch;
      corners = clip(polygon, corners, next);
      polygon = next;
      if (corners == 0) return false;
    }
    let xy = f64x2.splat(0);
    let z: f64 = 0;
    for (let point = polygon; point < polygon + 24 * <usize>corners; point += 24) {
      xy = f64x2.add(xy, v128.load(point));
      z += load<f64>(point, 16);
    }
    const share = 1.0 / corners;
    distanceBound(f64x2.extract_lane(xy, 0) * share, f64x2.extract_lane(xy, 1) * share, z * share);
    if (distanceAtMost < 2 * SWEEP_SLACK) return true;
  }
  return true;
}

/** Which of a node's children overlap the range along one axis. */
/* @inline */ function overlaps(minima: usize, maxima: usize, low: f64, high: f64): v128 {
  return v128.and(
    f32x4.le(v128.load(minima), f32x4.splat(<f32>high)),
    f32x4.ge(v128.load(maxima), f32x4.splat(<f32>low)),
  );
}

// A plane that the caller knows the whole solid to be in front of: normal · point ≥ offset.
let frontX: f32 = 0;
let frontY: f32 = 0;
let frontZ: f32 = 0;
let frontOffset: f32 = -Infinity;

/** Boxes behind this plane will be passed over, four at a time. An offset of −Infinity passes over none. */
export function setFront(x: f64, y: f64, z: f64, offset: f64): void {
  frontX = <f32>x;
  frontY = <f32>y;
  frontZ = <f32>z;
  frontOffset = <f32>offset;
}

/* @inline */ function farthest(minima: usize, maxima: usize, normal: f32): v128 {
  return f32x4.mul(v128.load(normal > 0 ? maxima : minima), f32x4.splat(normal));
}

/** Which of a node's children reach the front plane. An unused child's NaN is left to the other tests. */
/* @inline */ function reachesFront(node: usize): v128 {
  const level = f32x4.add(farthest(node + MIN_X, node + MAX_X, frontX), farthest(node + MIN_Y, node + MAX_Y, frontY));
  return v128.not(f32x4.lt(f32x4.add(level, farthest(node + MIN_Z, node + MAX_Z, frontZ)), f32x4.splat(frontOffset)));
}

/** The address of a triangle that enters the sweep, or 0. Uses the first 8 KiB of the scratch. */
export function triangleMet(nodes: usize, triangles: usize): usize {
  const bottom = scratch + STACK;
  let top = bottom + 4;
  store<i32>(bottom, 0);
  while (top > bottom) {
    top -= 4;
    const node = nodes + <usize>load<i32>(top) * NODE_BYTES;
    const inX = overlaps(node + MIN_X, node + MAX_X, lowX, highX);
    const inY = overlaps(node + MIN_Y, node + MAX_Y, lowY, highY);
    const inZ = overlaps(node + MIN_Z, node + MAX_Z, lowZ, highZ);
    for (
      let mask = i32x4.bitmask(v128.and(v128.and(inX, inY), v128.and(inZ, reachesFront(node))));
      mask;
      mask &= mask - 1
    ) {
      const lane = node + 4 * <usize>ctz(mask);
      const child = load<i32>(lane, CHILDREN);
      if (child < 0) {
        const triangle = triangles + <usize>~child * TRIANGLE_BYTES;
        if (enters(triangle)) return triangle;
        continue;
      }
      const hx = 0.5 * (<f64>load<f32>(lane, MAX_X) - load<f32>(lane, MIN_X));
      const hy = 0.5 * (<f64>load<f32>(lane, MAX_Y) - load<f32>(lane, MIN_Y));
      const hz = 0.5 * (<f64>load<f32>(lane, MAX_Z) - load<f32>(lane, MIN_Z));
      const x = hx + load<f32>(lane, MIN_X);
      const y = hy + load<f32>(lane, MIN_Y);
      const z = hz + load<f32>(lane, MIN_Z);
      if (planeClears(x, y, z, hx, hy, hz)) continue;
      distanceBound(x, y, z);
      if (planeClears(x, y, z, hx, hy, hz)) continue;
      store<i32>(top, child);
      top += 4;
    }
  }
  return 0;
}
