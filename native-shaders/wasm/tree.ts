// Builds the tree of boxes that shared/tree-layout.ts describes.
import { CHILDREN, MAX_X, MIN_X, NODE_BYTES, TRIANGLE_BYTES, Triangle } from './shared/tree-layout';

/** Per triangle while building: f32x4 minimum, whose fourth lane is the triangle's index, then f32x4 maximum. */
const ITEM_BYTES: usize = 32;
/** Moves an f32 outward by more than its rounding. */
const OUTWARD: f32 = 1.2e-7;
/** Sides that meet at a smaller sine than this enclose no area: their normal would be mostly rounding. */
const SLIVER: f64 = 1e-8;

let items: usize = 0;
let nodes: usize = 0;
let nodeCount: i32 = 0;

/* @inline */ function item(index: i32): usize {
  return items + <usize>index * ITEM_BYTES;
}

/* @inline */ function doubleCentre(index: i32, axis: usize): f32 {
  return load<f32>(item(index) + 4 * axis) + load<f32>(item(index) + 4 * axis, 16);
}

/* @inline */ function lowOf(index: i32): v128 {
  // An index read as a float is subnormal, and arithmetic on those is slow.
  return f32x4.replace_lane(v128.load(item(index)), 3, 0);
}

function loadTriangle(index: i32, positions: usize, indices: usize, triangles: usize): void {
  const t = changetype<Triangle>(triangles + <usize>index * TRIANGLE_BYTES);
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let corner: usize = 0; corner < 3; corner++) {
    const from = positions + 24 * load<u32>(indices + 12 * <usize>index + 4 * corner);
    const to = changetype<usize>(t) + 24 * corner;
    v128.store(to, v128.load(from));
    store<f64>(to, load<f64>(from, 16), 16);
    const point = f32x4(<f32>load<f64>(from), <f32>load<f64>(from, 8), <f32>load<f64>(from, 16), 0);
    const pad = f32x4.mul(f32x4.abs(point), f32x4.splat(OUTWARD));
    low = f32x4.pmin(low, f32x4.sub(point, pad));
    // A top that needs no rounding gets none, so a cutter resting on a level face can rule out the rest of it.
    const exact = <f64>f32x4.extract_lane(point, 2) >= load<f64>(from, 16);
    high = f32x4.pmax(high, f32x4.add(point, exact ? f32x4.replace_lane(pad, 2, 0) : pad));
  }
  v128.store(item(index), i32x4.replace_lane(low, 3, index));
  v128.store(item(index), high, 16);

  const nx = (t.by - t.ay) * (t.cz - t.az) - (t.bz - t.az) * (t.cy - t.ay);
  const ny = (t.bz - t.az) * (t.cx - t.ax) - (t.bx - t.ax) * (t.cz - t.az);
  const nz = (t.bx - t.ax) * (t.cy - t.ay) - (t.by - t.ay) * (t.cx - t.ax);
  const size = sqrt(nx * nx + ny * ny + nz * nz);
  const length = abs(t.bx - t.ax) + abs(t.by - t.ay) + abs(t.bz - t.az);
  const otherLength = abs(t.cx - t.ax) + abs(t.cy - t.ay) + abs(t.cz - t.az);
  const scale = size > SLIVER * length * otherLength ? (nz < 0 ? -1.0 : 1.0) / size : 0;
  t.nx = nx * scale;
  t.ny = ny * scale;
  t.nz = nz * scale;
}

/** Reorders the items so that those before `nth` have their centres lower along the axis where centres spread most. */
function split(from: i32, to: i32, nth: i32): void {
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let i = from; i < to; i++) {
    const centre = f32x4.add(lowOf(i), v128.load(item(i), 16));
    low = f32x4.pmin(low, centre);
    high = f32x4.pmax(high, centre);
  }
  const spread = f32x4.sub(high, low);
  const x = f32x4.extract_lane(spread, 0);
  const y = f32x4.extract_lane(spread, 1);
  const z = f32x4.extract_lane(spread, 2);
  const axis: usize = x >= y && x >= z ? 0 : y >= z ? 1 : 2;

  for (let first = from, last = to - 1; first < last;) {
    const pivot = doubleCentre(nth, axis);
    let i = first;
    let j = last;
    while (i <= j) {
      while (doubleCentre(i, axis) < pivot) i++;
      while (doubleCentre(j, axis) > pivot) j--;
      if (i > j) break;
      const heldLow = v128.load(item(i));
      const heldHigh = v128.load(item(i), 16);
      v128.store(item(i), v128.load(item(j)));
      v128.store(item(i), v128.load(item(j), 16), 16);
      v128.store(item(j), heldLow);
      v128.store(item(j--), heldHigh, 16);
      i++;
    }
    if (j < nth) first = i;
    if (nth < i) last = j;
  }
}

/** Halves a run of items at a multiple of four, so that the lowest nodes are full. */
function halve(from: i32, to: i32): i32 {
  const middle = from + (((to - from + 7) >> 3) << 2);
  if (middle >= to) return to;
  split(from, to, middle);
  return middle;
}

function setChild(node: usize, slot: usize, from: i32, to: i32): void {
  const lane = node + 4 * slot;
  const child = to - from > 1 ? buildNode(from, to) : to > from ? ~load<i32>(item(from), 12) : 0;
  store<i32>(lane, child, CHILDREN);
  for (let axis: usize = 0; axis < 3; axis++) {
    let low: f32 = Infinity;
    let high: f32 = -Infinity;
    if (child < 0) {
      low = load<f32>(item(from) + 4 * axis);
      high = load<f32>(item(from) + 4 * axis, 16);
    } else if (child > 0) {
      const bounds = nodes + <usize>child * NODE_BYTES + 16 * axis;
      for (let k: usize = 0; k < 16; k += 4) {
        low = min(low, load<f32>(bounds + k, MIN_X));
        high = max(high, load<f32>(bounds + k, MAX_X));
      }
    }
    store<f32>(lane + 16 * axis, low, MIN_X);
    store<f32>(lane + 16 * axis, high, MAX_X);
  }
}

function buildNode(from: i32, to: i32): i32 {
  const index = nodeCount++;
  const node = nodes + <usize>index * NODE_BYTES;
  const lowest = to - from <= 4;
  const second = lowest ? min(from + 2, to) : halve(from, to);
  const first = lowest ? min(from + 1, to) : halve(from, second);
  const third = lowest ? min(from + 3, to) : halve(second, to);
  setChild(node, 0, from, first);
  setChild(node, 1, first, second);
  setChild(node, 2, second, third);
  setChild(node, 3, third, to);
  return index;
}

/** Fills `triangles` and `output`, with `workspace` of 32 bytes a triangle. Returns the number of nodes. */
export function build(
  count: i32,
  positions: usize,
  indices: usize,
  triangles: usize,
  output: usize,
  workspace: usize,
): i32 {
  items = workspace;
  nodes = output;
  nodeCount = 0;
  for (let i = 0; i < count; i++) loadTriangle(i, positions, indices, triangles);
  buildNode(0, count);
  return nodeCount;
}
