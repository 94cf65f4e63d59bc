// Trims a block to the inside of a closed mesh, ray by ray.
import { scratch } from '../shared/thread';
import { CHILDREN, MAX_X, MIN_X, NODE_BYTES, Triangle, TRIANGLE_BYTES } from '../shared/tree-layout';
import { BRICK_BYTES, CELLS, EMPTY, FULL, Lattice, liveRays, newBrick, onAxis, RAY_END, tableEntry } from './layout';
import { markAt, packMark } from './marks';
import { emptyBrick, useStock } from './octree';
import { removeBetween } from './ray';

// In the scratch, past what ray.ts uses: the traversal's stack, then pairs of f64 place and f64 triangle's
// address, negative on the way out.
const STACK: usize = 1024;
const CROSSINGS: usize = 4096;
const MOST_CROSSINGS = 8192;

/** Gathers, in order, where the mesh crosses the line along axis `w` through (u, v). Returns how many places. */
function crossingsOf(nodes: usize, triangles: usize, w: usize, u: f64, v: f64): i32 {
  const du = (w + 1) % 3;
  const dv = (w + 2) % 3;
  let count = 0;
  let top = scratch + STACK + 4;
  store<i32>(scratch + STACK, 0);
  while (top > scratch + STACK) {
    top -= 4;
    const node = nodes + <usize>load<i32>(top) * NODE_BYTES;
    for (let lane = node; lane < node + 16; lane += 4) {
      if (u < load<f32>(lane + 16 * du, MIN_X) || u > load<f32>(lane + 16 * du, MAX_X)) continue;
      if (v < load<f32>(lane + 16 * dv, MIN_X) || v > load<f32>(lane + 16 * dv, MAX_X)) continue;
      const child = load<i32>(lane, CHILDREN);
      if (child >= 0) {
        store<i32>(top, child);
        top += 4;
        continue;
      }
      const t = triangles + <usize>~child * TRIANGLE_BYTES;
      const au = load<f64>(t + 8 * du) - u;
      const av = load<f64>(t + 8 * dv) - v;
      const bu = load<f64>(t + 8 * du, 24) - u;
      const bv = load<f64>(t + 8 * dv, 24) - v;
      const cu = load<f64>(t + 8 * du, 48) - u;
      const cv = load<f64>(t + 8 * dv, 48) - v;
      const a = bu * cv - bv * cu;
      const b = cu * av - cv * au;
      const c = au * bv - av * bu;
      if (!((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0)) || count == MOST_CROSSINGS) continue;
      const place =
        (a * load<f64>(t + 8 * w) + b * load<f64>(t + 8 * w, 24) + c * load<f64>(t + 8 * w, 48)) / (a + b + c);
      let slot = scratch + CROSSINGS + 16 * <usize>count;
      for (; slot > scratch + CROSSINGS && load<f64>(slot - 16) > place; slot -= 16)
        v128.store(slot, v128.load(slot - 16));
      v128.store(slot, f64x2(place, a < 0 ? <f64>t : -(<f64>t)));
      count++;
    }
  }
  return count;
}

/** Takes a stretch, in bricks from the lattice's origin, out of the ray of `family` through cells (u, v). */
function clearRay(lattice: Lattice, family: i32, u: i32, v: i32, from: f64, to: f64): void {
  const bricks = family == 0 ? lattice.nx : family == 1 ? lattice.ny : lattice.nz;
  for (let w = <i32>max(0, floor(from)); w < bricks && w < to; w++) {
    const i = family == 0 ? w : (family == 1 ? v : u) >> 3;
    const j = family == 1 ? w : (family == 2 ? v : u) >> 3;
    const k = family == 2 ? w : (family == 0 ? v : u) >> 3;
    const entry = tableEntry(lattice, i, j, k);
    if (load<u32>(entry) == EMPTY) continue;
    if (load<u32>(entry) == FULL) store<u32>(entry, newBrick(lattice));
    const brick = load<u32>(entry);
    const ray = (u & 7) + 8 * (v & 7);
    if (!((load<u64>(liveRays(brick, family)) >> ray) & 1)) continue;
    removeBetween(brick, family, ray, <i32>(max(0, from - w) * RAY_END), <i32>ceil(min(1, to - w) * RAY_END));
    if (!(load<u64>(liveRays(brick, 0)) | load<u64>(liveRays(brick, 1)) | load<u64>(liveRays(brick, 2))))
      emptyBrick(i, j, k);
  }
}

/** Marks the end that a crossing has left on a ray with its triangle's normal. */
function markCrossing(lattice: Lattice, family: i32, u: i32, v: i32, crossing: usize): void {
  const place = load<f64>(crossing) / (CELLS * lattice.pitch);
  const w = <i32>place;
  const i = family == 0 ? w : (family == 1 ? v : u) >> 3;
  const j = family == 1 ? w : (family == 2 ? v : u) >> 3;
  const k = family == 2 ? w : (family == 0 ? v : u) >> 3;
  if (place < 0 || i >= lattice.nx || j >= lattice.ny || k >= lattice.nz) return;
  const brick = load<u32>(tableEntry(lattice, i, j, k));
  if (brick <= FULL) return;
  const t = changetype<Triangle>(<usize>abs(load<f64>(crossing, 8)));
  const outward: f64 = onAxis(family, t.nx, t.ny, t.nz) * load<f64>(crossing, 8) < 0 ? 1 : -1;
  const mark = packMark(outward * t.nx, outward * t.ny, outward * t.nz, 0);
  store<u32>(markAt(brick, family, (u & 7) + 8 * (v & 7), <i32>((place - w) * RAY_END)), mark);
}

/** The mesh is in the lattice's frame. A ray that does not leave it as often as it enters is left whole. */
export function carveToMesh(lattice: Lattice, nodes: usize, triangles: usize): void {
  useStock(lattice, 0, 0, 1);
  const size = CELLS * lattice.pitch;
  for (let family = 0; family < 3; family++) {
    const columns = 8 * (family == 0 ? lattice.ny : family == 1 ? lattice.nz : lattice.nx);
    const rows = 8 * (family == 0 ? lattice.nz : family == 1 ? lattice.nx : lattice.ny);
    for (let v = 0; v < rows; v++) {
      for (let u = 0; u < columns; u++) {
        const count = crossingsOf(nodes, triangles, family, (0.5 + u) * lattice.pitch, (0.5 + v) * lattice.pitch);
        const end = scratch + CROSSINGS + 16 * <usize>count;
        let winding: f64 = 0;
        for (let slot = scratch + CROSSINGS; slot < end; slot += 16) winding += copysign<f64>(1, load<f64>(slot, 8));
        if (winding != 0) continue;
        let outsideFrom: f64 = 0;
        for (let slot = scratch + CROSSINGS; slot < end; slot += 16) {
          if (winding == 0) clearRay(lattice, family, u, v, outsideFrom, load<f64>(slot) / size);
          winding += copysign<f64>(1, load<f64>(slot, 8));
          outsideFrom = load<f64>(slot) / size;
        }
        clearRay(lattice, family, u, v, outsideFrom, Infinity);
        if (lattice.brickBytes == BRICK_BYTES) continue;
        for (let slot = scratch + CROSSINGS; slot < end; slot += 16) markCrossing(lattice, family, u, v, slot);
      }
    }
  }
}
