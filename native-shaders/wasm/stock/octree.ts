// The current sweep against the whole stock, descending only where it may meet material.
import { distanceAtMost, distanceBound, highX, highY, highZ, lowX, lowY, lowZ, planeClears } from '../shared/sweep';
import { brickChanged, meetBrick, placeBrick, removedSteps } from './brick';
import {
  CELLS,
  EMPTY,
  freeBrick,
  FULL,
  Lattice,
  levelFlags,
  liveRays,
  newBrick,
  RAY_END,
  rayEnds,
  tableEntry,
} from './layout';
import { noteChange, recording } from './marks';
import { materialBetween } from './ray';

const HALF_DIAGONAL: f64 = 1.7321;

let lattice: Lattice = changetype<Lattice>(0);
/** A brick full of material, which stands in for every FULL entry while probing. */
let solidBrick: usize = 0;
let share: i32 = 0;
let shares: i32 = 1;
let cutting: bool = false;
let measured: i32 = 0;
// The bricks that the sweep's bounds touch.
let firstI: i32 = 0;
let firstJ: i32 = 0;
let firstK: i32 = 0;
let lastI: i32 = 0;
let lastJ: i32 = 0;
let lastK: i32 = 0;

/** mm³ that the last `cutSweep` removed. */
export let removedVolume: f64 = 0;

/** This thread will work on one of `count` shares of the bricks, which interleave like the squares of a chessboard. */
export function useStock(stock: Lattice, solid: usize, own: i32, count: i32): void {
  lattice = stock;
  solidBrick = solid;
  share = own;
  shares = count;
}

/* @inline */ function flagOf(level: i32, i: i32, j: i32, k: i32): usize {
  const nx = ((lattice.nx - 1) >> level) + 1;
  const ny = ((lattice.ny - 1) >> level) + 1;
  return levelFlags(lattice, level) + <usize>(i + nx * (j + ny * k));
}

/* @inline */ function isAlive(level: i32, i: i32, j: i32, k: i32): bool {
  return level ? load<u8>(flagOf(level, i, j, k)) != 0 : load<u32>(tableEntry(lattice, i, j, k)) != EMPTY;
}

/** Empties a brick, and each node above it that has nothing left. Racing threads may leave a flag set, which is safe. */
export function emptyBrick(i: i32, j: i32, k: i32): void {
  const brick = load<u32>(tableEntry(lattice, i, j, k));
  store<u32>(tableEntry(lattice, i, j, k), EMPTY);
  if (brick != FULL) freeBrick(lattice, brick);
  for (let level = 0; level < lattice.levels; level++) {
    for (let child = 0; child < 8; child++) {
      const a = ((i >> level) & ~1) | (child & 1);
      const b = ((j >> level) & ~1) | ((child >> 1) & 1);
      const c = ((k >> level) & ~1) | (child >> 2);
      const exists = a << level < lattice.nx && b << level < lattice.ny && c << level < lattice.nz;
      if (exists && isAlive(level, a, b, c)) return;
    }
    store<u8>(flagOf(level + 1, i >> (level + 1), j >> (level + 1), k >> (level + 1)), 0);
  }
}

/** Puts FULL or a brick where the table was EMPTY. */
export function reviveBrick(i: i32, j: i32, k: i32, state: u32): void {
  store<u32>(tableEntry(lattice, i, j, k), state);
  for (let level = 1; level <= lattice.levels; level++) store<u8>(flagOf(level, i >> level, j >> level, k >> level), 1);
}

function materialIn(brick: usize): i32 {
  let steps = 0;
  for (let rays = load<u64>(liveRays(brick, measured)); rays; rays &= rays - 1) {
    steps += materialBetween(brick, measured, <i32>ctz(rays), 0, RAY_END);
  }
  return steps;
}

/** Whether a brick that has just been made and cut is still whole: the sweep came near it, and no more. */
function isWhole(brick: usize): bool {
  for (let word: usize = 0; word < 48; word += 16) {
    if (v128.any_true(v128.xor(v128.load(brick + word), v128.load(solidBrick + word)))) return false;
  }
  for (let word = rayEnds(0, 0); word < rayEnds(0, 3); word += 16) {
    if (v128.any_true(v128.xor(v128.load(brick + word), v128.load(solidBrick + word)))) return false;
  }
  return true;
}

function visitBrick(i: i32, j: i32, k: i32, swallowed: bool): bool {
  const entry = tableEntry(lattice, i, j, k);
  const state = load<u32>(entry);
  const pitch = lattice.pitch;
  const size = CELLS * pitch;
  placeBrick(i * size, j * size, k * size, pitch);
  if (!cutting) return swallowed || meetBrick(state == FULL ? solidBrick : state, false, 0);

  const stepVolume = (pitch * pitch * size) / RAY_END;
  if (swallowed) {
    if (recording) noteChange(lattice, entry);
    removedVolume += state == FULL ? size * size * size : stepVolume * materialIn(state);
    emptyBrick(i, j, k);
    return false;
  }
  const brick = state == FULL ? newBrick(lattice) : state;
  meetBrick(brick, true, measured);
  removedVolume += stepVolume * removedSteps;
  if (recording && brickChanged) noteChange(lattice, entry);
  if (state == FULL && isWhole(brick)) freeBrick(lattice, brick);
  else {
    store<u32>(entry, brick);
    if (!(load<u64>(liveRays(brick, 0)) | load<u64>(liveRays(brick, 1)) | load<u64>(liveRays(brick, 2)))) {
      emptyBrick(i, j, k);
    }
  }
  return false;
}

/** Visits the nodes of one level in a range. Returns true as soon as a probe meets material. */
function visit(level: i32, i0: i32, j0: i32, k0: i32, i1: i32, j1: i32, k1: i32): bool {
  const half = 0.5 * CELLS * lattice.pitch * <f64>((<i32>1) << level);
  i0 = max(i0, firstI >> level);
  j0 = max(j0, firstJ >> level);
  i1 = min(i1, lastI >> level);
  j1 = min(j1, lastJ >> level);
  for (let k = max(k0, firstK >> level), last = min(k1, lastK >> level); k <= last; k++) {
    for (let j = j0; j <= j1; j++) {
      for (let i = i0; i <= i1; i++) {
        if (!isAlive(level, i, j, k) || (level == 0 && shares > 1 && (i + j + k) % shares != share)) continue;
        const x = (2 * i + 1) * half;
        const y = (2 * j + 1) * half;
        const z = (2 * k + 1) * half;
        if (planeClears(x, y, z, half, half, half)) continue;
        distanceBound(x, y, z);
        if (planeClears(x, y, z, half, half, half)) continue;
        const met = level
          ? visit(level - 1, 2 * i, 2 * j, 2 * k, 2 * i + 1, 2 * j + 1, 2 * k + 1)
          : visitBrick(i, j, k, distanceAtMost < -HALF_DIAGONAL * half);
        if (met) return true;
      }
    }
  }
  return false;
}

/* @inline */ function brickAt(place: f64, bricks: i32): i32 {
  return <i32>floor(min(max(place / (CELLS * lattice.pitch), -1), <f64>bricks));
}

function visitAll(): bool {
  firstI = max(0, brickAt(lowX, lattice.nx));
  firstJ = max(0, brickAt(lowY, lattice.ny));
  firstK = max(0, brickAt(lowZ, lattice.nz));
  lastI = min(lattice.nx - 1, brickAt(highX, lattice.nx));
  lastJ = min(lattice.ny - 1, brickAt(highY, lattice.ny));
  lastK = min(lattice.nz - 1, brickAt(highZ, lattice.nz));
  if (firstI > lastI || firstJ > lastJ || firstK > lastK) return false;
  const span = max(lastI - firstI, max(lastJ - firstJ, lastK - firstK));
  return visit(min(lattice.levels, max(0, 31 - clz(span))), 0, 0, 0, i32.MAX_VALUE, i32.MAX_VALUE, i32.MAX_VALUE);
}

export function sweepMeetsStock(): bool {
  cutting = false;
  return visitAll();
}

/** The volume is measured on the rays that run most nearly along this axis, which see floors exactly. */
export function cutSweep(i: f64, j: f64, k: f64): void {
  cutting = true;
  measured = abs(k) >= abs(i) && abs(k) >= abs(j) ? 2 : abs(j) >= abs(i) ? 1 : 0;
  removedVolume = 0;
  visitAll();
}
