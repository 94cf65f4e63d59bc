// Adds to a line's spans all that the mesh blocks, passing over every box that could add nothing.
import { scratch } from '../shared/thread';
import { CHILDREN, MAX_X, MAX_Y, MAX_Z, MIN_X, MIN_Y, MIN_Z } from '../shared/tree-layout';
import { NODE_BYTES, TRIANGLE_BYTES, Triangle } from '../shared/tree-layout';
import { alongX, alongY, flank, lineV, lineZ } from './line';
import { End, END_BYTES, farOf, nearOf, pastSpans, SPAN_BYTES, spanReaching, unite } from './spans';
import { clearBeyond, contactWidth, describe, push, setTriangle } from './triangle';

// This thread's scratch block: two ends, the triangles already added, a node's four results, the stack, and the rest.
const ENDS: usize = 0;
const ADDED: usize = 64;
const ADDED_SLOTS = 32;
const LANES: usize = 192;
const STACK: usize = 256;
export const SPARE_SCRATCH: usize = 4096;
/** On the stack: the child, the f32 near and far limits of what it could block, and how much of that is open. */
const ENTRY_BYTES: usize = 16;

let nodes: usize = 0;
let triangles: usize = 0;
let slack: f32 = 0;

/** `rounding` is more than single precision can lose on any coordinate, mm. */
export function setMesh(nodeAddress: usize, triangleAddress: usize, rounding: f64): void {
  nodes = nodeAddress;
  triangles = triangleAddress;
  slack = <f32>rounding;
}

/* @inline */ function triangleAt(index: i32): Triangle {
  return changetype<Triangle>(triangles + <usize>index * TRIANGLE_BYTES);
}

/* @inline */ function addedSlot(index: i32): usize {
  return scratch + ADDED + 4 * <usize>(index & (ADDED_SLOTS - 1));
}

/** Call for each new line and height. */
export function forgetAdded(): void {
  for (let at: usize = 0; at < 4 * ADDED_SLOTS; at += 16) v128.store(scratch + at, i32x4.splat(-1), ADDED);
}

/** Adds the current triangle's stretch, from `side` back to `covered` at least. The spans hold what is behind that. */
function addStretch(index: i32, side: f64, covered: f64): void {
  const u = push(side);
  if (side * u <= side * covered) return;
  const outer = changetype<End>(scratch + ENDS);
  const inner = changetype<End>(scratch + ENDS + END_BYTES);
  describe(outer, side, index);
  if (side * u - contactWidth() <= side * covered) inner.u = covered;
  else if (side * push(-side) < side * u) describe(inner, -side, index);
  else return;
  if (side > 0) unite(inner, outer);
  else unite(outer, inner);
}

/** Adds a triangle that is likely to make an end, so that `search` can pass over more. */
export function addLikely(index: i32): void {
  if (load<i32>(addedSlot(index)) == index) return;
  store<i32>(addedSlot(index), index);
  if (setTriangle(triangleAt(index))) addStretch(index, 1, -Infinity);
}

/** `span` is the first that reaches `near`, and does not hold all from there to `far`. */
function addTriangle(index: i32, near: f64, far: f64, span: usize): void {
  if (load<i32>(addedSlot(index)) == index || !setTriangle(triangleAt(index))) return;
  if (span < pastSpans && nearOf(span) <= near) {
    if (!clearBeyond(farOf(span), 1)) addStretch(index, 1, farOf(span));
  } else if (span < pastSpans && nearOf(span) <= far && far <= farOf(span)) {
    if (!clearBeyond(nearOf(span), -1)) addStretch(index, -1, nearOf(span));
  } else {
    addStretch(index, 1, -Infinity);
  }
}

/* @inline */ function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

/* @inline */ function weighted(x: usize, xWeight: v128, y: usize, yWeight: v128): v128 {
  return f32x4.add(f32x4.mul(v128.load(x), xWeight), f32x4.mul(v128.load(y), yWeight));
}

/** The spans must already hold all that is blocked by triangles wholly above `ceiling`. */
export function search(ceiling: f64): void {
  const zero = f32x4.splat(0);
  const pad = f32x4.splat(slack);
  const cos = splat(alongX);
  const sin = splat(alongY);
  const minusSin = splat(-alongY);
  const left = f32x4.add(splat(lineV), pad);
  const right = f32x4.sub(splat(lineV), pad);
  const tip = splat(lineZ);
  const top = splat(ceiling);
  const arcHeight = splat(flank.arcHeight);
  const arcDiameter = splat(2 * flank.corner);
  const tanTaper = splat(flank.tanTaper);
  const flat = splat(flank.flat + slack);
  const radius = splat(flank.radius + slack);
  // The bounds that give a box's least u and least v; the opposite ones give the greatest.
  const uX = alongX >= 0 ? MIN_X : MAX_X;
  const uY = alongY >= 0 ? MIN_Y : MAX_Y;
  const vX = alongY >= 0 ? MAX_X : MIN_X;
  const vY = alongX >= 0 ? MIN_Y : MAX_Y;
  const bothX = MIN_X + MAX_X;
  const bothY = MIN_Y + MAX_Y;

  const lanes = scratch + LANES;
  const bottom = scratch + STACK;
  store<i32>(bottom, 0);
  store<f32>(bottom, -Infinity, 4);
  store<f32>(bottom, Infinity, 8);
  for (let stack = bottom + ENTRY_BYTES; stack > bottom;) {
    stack -= ENTRY_BYTES;
    const child = load<i32>(stack);
    const near = <f64>load<f32>(stack, 4);
    const far = <f64>load<f32>(stack, 8);
    let span = spanReaching(near);
    if (span < pastSpans && nearOf(span) <= near && far <= farOf(span)) continue;
    if (child < 0) {
      addTriangle(~child, near, far, span);
      continue;
    }

    const node = nodes + <usize>child * NODE_BYTES;
    const tops = v128.load(node, MAX_Z);
    const toLeft = f32x4.sub(weighted(node + vX, minusSin, node + vY, cos), left);
    const toRight = f32x4.sub(right, weighted(node + bothX - vX, minusSin, node + bothY - vY, cos));
    const aside = f32x4.pmax(f32x4.pmax(toLeft, toRight), zero);
    // The cutter's radius at the top of each box.
    const heights = f32x4.add(f32x4.pmax(f32x4.sub(tops, tip), zero), pad);
    const onArc = f32x4.pmin(heights, arcHeight);
    const arc = f32x4.sqrt(f32x4.mul(onArc, f32x4.sub(arcDiameter, onArc)));
    const radii = f32x4.pmin(f32x4.add(f32x4.add(flat, f32x4.mul(f32x4.sub(heights, onArc), tanTaper)), arc), radius);
    let wanted = v128.and(f32x4.ge(tops, tip), f32x4.le(v128.load(node, MIN_Z), top));
    wanted = v128.and(wanted, f32x4.le(aside, radii));
    const half = f32x4.add(f32x4.sqrt(f32x4.mul(f32x4.sub(radii, aside), f32x4.add(radii, aside))), pad);
    const nears = f32x4.sub(weighted(node + uX, cos, node + uY, sin), half);
    const fars = f32x4.add(weighted(node + bothX - uX, cos, node + bothY - uY, sin), half);
    let open = f32x4.sub(fars, nears);
    for (; span < pastSpans && nearOf(span) <= far; span += SPAN_BYTES) {
      const from = splat(nearOf(span));
      const to = splat(farOf(span));
      wanted = v128.andnot(wanted, v128.and(f32x4.le(from, nears), f32x4.le(fars, to)));
      open = f32x4.sub(open, f32x4.pmax(f32x4.sub(f32x4.pmin(fars, to), f32x4.pmax(nears, from)), zero));
    }

    // The child that could add most goes on top: what it adds is the likeliest to cover the others.
    v128.store(lanes, nears);
    v128.store(lanes, fars, 16);
    v128.store(lanes, open, 32);
    const first = stack;
    for (let mask = i32x4.bitmask(wanted); mask; mask &= mask - 1) {
      const lane = 4 * <usize>ctz(mask);
      const gain = load<f32>(lanes + lane, 32);
      let entry = stack;
      for (; entry > first && load<f32>(entry - 4) > gain; entry -= ENTRY_BYTES) {
        store<u64>(entry, load<u64>(entry - ENTRY_BYTES));
        store<u64>(entry, load<u64>(entry - ENTRY_BYTES, 8), 8);
      }
      store<i32>(entry, load<i32>(node + lane, CHILDREN));
      store<f32>(entry, load<f32>(lanes + lane), 4);
      store<f32>(entry, load<f32>(lanes + lane, 16), 8);
      store<f32>(entry, gain, 12);
      stack += ENTRY_BYTES;
    }
  }
}
