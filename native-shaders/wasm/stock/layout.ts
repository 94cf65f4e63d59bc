// The stock as dexels in three directions, kept in bricks of 8×8×8 cells under an octree.
//
// A brick holds three families of 64 rays. Family f runs along axis f, and its ray u + 8v passes through the centres
// of cells u along axis f + 1 and v along axis f + 2 (mod 3). Places along a ray are u16, from 0 to RAY_END across the
// brick. A ray has material from `low` to `high`, less up to three gaps.

export const CELLS: f64 = 8;
export const RAY_END: i32 = 65535;
export const MOST_GAPS: i32 = 3;

/** An entry of the brick table is one of these, or the address of a brick. */
export const EMPTY: u32 = 0;
export const FULL: u32 = 1;

/** The octree has at most this many levels above the bricks. */
const MOST_LEVELS: usize = 15;

/** The frame is the lattice's: brick (0, 0, 0) starts at its origin. Mirrored by engine/stock/stock.ts. */
@unmanaged
export class Lattice {
  pitch: f64;
  /** Bricks along each axis. */
  nx: i32;
  ny: i32;
  nz: i32;
  /** The u32 brick table, x running fastest. */
  table: u32;
  /** The first brick never yet used, and the list of freed ones, both guarded by `lock`. */
  unused: u32;
  freed: u32;
  lock: i32;
  levels: i32;
  /** BRICK_BYTES, or more where each brick is followed by its marks: see marks.ts. */
  brickBytes: u32;
  // Then, from level 1 up, the address of that level's bytes: 0 where everything below is empty.
}

/* @inline */ export function levelFlags(lattice: Lattice, level: i32): usize {
  return load<u32>(changetype<usize>(lattice) + 4 * min(<usize>level, MOST_LEVELS), offsetof<Lattice>() - 4);
}

/* @inline */ export function tableEntry(lattice: Lattice, i: i32, j: i32, k: i32): usize {
  return lattice.table + 4 * <usize>(i + lattice.nx * (j + lattice.ny * k));
}

export const BRICK_BYTES: u32 = 3136;

/** A u64 with a bit for each ray that has material. */
/* @inline */ export function liveRays(brick: usize, family: i32): usize {
  return brick + 8 * <usize>family;
}

/** A u64 with a bit for each ray whose gaps are in use. */
/* @inline */ export function gappedRays(brick: usize, family: i32): usize {
  return brick + 24 + 8 * <usize>family;
}

/** 64 u16 `low`s; the `high`s follow HIGHS bytes later. */
/* @inline */ export function rayEnds(brick: usize, family: i32): usize {
  return brick + 64 + 256 * <usize>family;
}
export const HIGHS: usize = 128;

/** MOST_GAPS pairs of u16 start and end, in order. An unused pair ends at 0. */
/* @inline */ export function rayGaps(brick: usize, family: i32, ray: i32): usize {
  return brick + 832 + 12 * <usize>(64 * family + ray);
}

/* @inline */ export function onAxis(axis: i32, x: f64, y: f64, z: f64): f64 {
  return axis == 0 || axis == 3 ? x : axis == 1 || axis == 4 ? y : z;
}

function lock(lattice: Lattice): void {
  let held = true;
  while (held) held = atomic.xchg<i32>(changetype<usize>(lattice), 1, offsetof<Lattice>('lock')) != 0;
}

function unlock(lattice: Lattice): void {
  atomic.store<i32>(changetype<usize>(lattice), 0, offsetof<Lattice>('lock'));
}

/** A brick full of material. There is room for every entry of the table to have one. */
export function newBrick(lattice: Lattice): u32 {
  lock(lattice);
  let brick = lattice.freed;
  if (brick) lattice.freed = load<u32>(brick);
  else {
    brick = lattice.unused;
    lattice.unused = brick + lattice.brickBytes;
  }
  unlock(lattice);
  if (lattice.brickBytes > BRICK_BYTES) memory.fill(brick + BRICK_BYTES, 0, lattice.brickBytes - BRICK_BYTES);
  for (let family = 0; family < 3; family++) {
    store<i64>(liveRays(brick, family), -1);
    store<i64>(gappedRays(brick, family), 0);
    for (let row: usize = 0; row < HIGHS; row += 16) {
      v128.store(rayEnds(brick, family) + row, i16x8.splat(0));
      v128.store(rayEnds(brick, family) + row, i16x8.splat(-1), HIGHS);
    }
  }
  return brick;
}

export function freeBrick(lattice: Lattice, brick: u32): void {
  lock(lattice);
  store<u32>(brick, lattice.freed);
  lattice.freed = brick;
  unlock(lattice);
}
