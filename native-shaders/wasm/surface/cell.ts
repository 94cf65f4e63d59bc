// Dual contouring: each cube of eight nodes that the surface passes through gets one point, on the crease if it has one.
import { scratch } from '../shared/thread';
import { Crossing, crossingOn, firstX, firstY, firstZ, NODES, reach, rowAt, SEEN, strideOf } from './chunk';
import { alongAxis, dot, scaled, solve, unit } from './vectors';

/** Normals further apart than this cosine (35°) are on two faces. The cusps between finishing passes are blunter. */
const CREASE: f32 = 0.82;
/** Holds a fit still in the directions that its data say little about. */
const DAMPING: f32 = 0.03;
/** A crease may miss the cube whose edges see both its faces, so the point may lie this far from the cube's centre. */
const STRAY: f32 = 1.1;
/** Crossings this near to level make a plane, in pitches: a few steps of a ray. */
const LEVEL: f32 = 0.002;

/** A cell's `shape` is one of these, or the axis that its plane is square to. */
const SMOOTH = 3;
export const CREASED = 4;

const CELL_BYTES: usize = 64;
/** In a task's workspace: the address of each node's cell or 0, then the cells. */
export const CELLS_BYTES: usize = (4 + CELL_BYTES) * NODES;

@unmanaged
export class Cell {
  /** In pitches from the lattice's origin. */
  point: v128;
  normal: v128;
  value: f32;
  shape: i32;
  node: i32;
  /** The last vertex that was made of it, or −1. */
  vertex: i32;
}

// In the scratch, past what ray.ts uses: for each of a cell's crossings, its place in the cube, normal and value.
const GATHERED: usize = 1024;
const NORMAL: usize = 16;
const VALUE: usize = 32;
const GATHERED_BYTES: usize = 48;

let table: usize = 0;
let nextCell: usize = 0;

export function forgetCells(workspace: usize): void {
  table = workspace;
  nextCell = workspace + 4 * NODES;
  memory.fill(table, 0, 4 * NODES);
}

/** Returns the end of the list. */
function gather(node: i32): usize {
  const x = node % SEEN;
  const y = (node / SEEN) % SEEN;
  const z = node / (SEEN * SEEN);
  const lower = ((rowAt(y, z) >> x) & 3) | (((rowAt(y + 1, z) >> x) & 3) << 2);
  const upper = ((rowAt(y, z + 1) >> x) & 3) | (((rowAt(y + 1, z + 1) >> x) & 3) << 2);
  const corners = <i32>(lower | (upper << 4));
  let end = scratch + GATHERED;
  for (let axis = 0; axis < 3; axis++) {
    const starts = axis == 0 ? 0x55 : axis == 1 ? 0x33 : 0x0f;
    for (let edges = (corners ^ (corners >> (1 << axis))) & starts; edges; edges &= edges - 1) {
      const corner = ctz(edges);
      const a = corner & 1;
      const b = (corner >> 1) & 1;
      const c = corner >> 2;
      const crossing = crossingOn(axis, node + a + b * strideOf(1) + c * strideOf(2));
      v128.store(end, f32x4.add(f32x4(<f32>a, <f32>b, <f32>c, 0), alongAxis(axis, crossing.share)));
      v128.store(end, crossing.normal, NORMAL);
      store<f32>(end, crossing.value, VALUE);
      end += GATHERED_BYTES;
    }
  }
  return end;
}

/** Gives the cell the mean normal of the gathered crossings that face as `like` does, and their value. */
function blend(cell: Cell, end: usize, like: v128, leastCosine: f32): void {
  let normal = f32x4.splat(0);
  let count: f32 = 0;
  let sum: f32 = 0;
  let latest: f32 = 0;
  for (let item = scratch + GATHERED; item < end; item += GATHERED_BYTES) {
    if (dot(v128.load(item, NORMAL), like) < leastCosine) continue;
    normal = f32x4.add(normal, v128.load(item, NORMAL));
    sum += load<f32>(item, VALUE);
    if (load<f32>(item, VALUE) > latest) latest = load<f32>(item, VALUE);
    count += 1;
  }
  cell.normal = unit(normal);
  cell.value = reach ? sum / count : latest;
}

function hasCrease(end: usize): bool {
  for (let item = scratch + GATHERED; item < end; item += GATHERED_BYTES) {
    for (let other = item + GATHERED_BYTES; other < end; other += GATHERED_BYTES) {
      const a = v128.load(item, NORMAL);
      const b = v128.load(other, NORMAL);
      if (dot(a, b) < CREASE && v128.any_true(a) && v128.any_true(b)) return true;
    }
  }
  return false;
}

/** The axis that the gathered crossings lie square to, or SMOOTH. */
function planeOf(end: usize, middle: v128): i32 {
  if (end != scratch + GATHERED + 4 * GATHERED_BYTES) return SMOOTH;
  let level = 7;
  for (let item = scratch + GATHERED; item < end; item += GATHERED_BYTES) {
    level &= i32x4.bitmask(f32x4.lt(f32x4.abs(f32x4.sub(v128.load(item), middle)), f32x4.splat(LEVEL)));
  }
  return popcnt(level) == 1 ? ctz(level) : SMOOTH;
}

/**
 * On a crease, moves the point to where the crossings' planes meet. Elsewhere turns the normal square to the crossings
 * themselves: their own normals follow cusps finer than the pitch, and would shimmer.
 */
function fit(cell: Cell, end: usize): void {
  const isCreased = cell.shape == CREASED;
  let a = f32x4(DAMPING, 0, 0, 0);
  let b = f32x4(0, DAMPING, 0, 0);
  let c = f32x4(0, 0, DAMPING, 0);
  let pull = f32x4.splat(0);
  for (let item = scratch + GATHERED; item < end; item += GATHERED_BYTES) {
    const offset = f32x4.sub(v128.load(item), cell.point);
    const row = isCreased ? v128.load(item, NORMAL) : offset;
    a = f32x4.add(a, scaled(row, f32x4.extract_lane(row, 0)));
    b = f32x4.add(b, scaled(row, f32x4.extract_lane(row, 1)));
    c = f32x4.add(c, scaled(row, f32x4.extract_lane(row, 2)));
    pull = f32x4.add(pull, scaled(row, dot(row, offset)));
  }
  if (!isCreased) {
    cell.normal = unit(solve(a, b, c, cell.normal));
    return;
  }
  // Each round takes back most of what the damping cost the last.
  let shift = f32x4.splat(0);
  for (let round = 0; round < 3; round++) shift = solve(a, b, c, f32x4.add(pull, scaled(shift, DAMPING)));
  const point = f32x4.add(cell.point, shift);
  cell.point = f32x4.pmin(f32x4.pmax(point, f32x4.splat(0.5 - STRAY)), f32x4.splat(0.5 + STRAY));
}

function makeCell(node: i32): Cell {
  const cell = changetype<Cell>(nextCell);
  store<u32>(table + 4 * <usize>node, <u32>nextCell);
  nextCell += CELL_BYTES;
  const end = gather(node);
  let sum = f32x4.splat(0);
  for (let item = scratch + GATHERED; item < end; item += GATHERED_BYTES) sum = f32x4.add(sum, v128.load(item));
  cell.point = scaled(sum, <f32>GATHERED_BYTES / <f32>(end - scratch - GATHERED));
  cell.node = node;
  cell.vertex = -1;
  cell.shape = hasCrease(end) ? CREASED : planeOf(end, cell.point);
  blend(cell, end, sum, -Infinity);
  if (cell.shape >= SMOOTH) fit(cell, end);
  const corner = i32x4(firstX + (node % SEEN), firstY + ((node / SEEN) % SEEN), firstZ + node / (SEEN * SEEN), 0);
  cell.point = f32x4.add(f32x4.add(cell.point, f32x4(0.5, 0.5, 0.5, 0)), f32x4.convert_i32x4_s(corner));
  return cell;
}

/** The cell whose lowest corner is this node. Neighbouring chunks find the very same point for it. */
/* @inline */ export function cellAt(node: i32): Cell {
  const known = load<u32>(table + 4 * <usize>node);
  return known ? changetype<Cell>(known) : makeCell(node);
}

/** Gives a creased cell the normal and value of the face that a crossing is on. */
export function turnToFace(cell: Cell, crossing: Crossing): void {
  blend(cell, gather(cell.node), crossing.normal, v128.any_true(crossing.normal) ? CREASE : -Infinity);
}
