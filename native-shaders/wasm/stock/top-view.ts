import { CELLS, FULL, gappedRays, HIGHS, Lattice, liveRays, onAxis, RAY_END, rayEnds, tableEntry } from './layout';
import { endAt, unpackRay } from './ray';

/** The rays that end inside the brick, or have gaps: only those show the surface. */
function surfaceRays(brick: usize, family: i32): u64 {
  let through: u64 = 0;
  for (let v = 0; v < 8; v++) {
    const row = rayEnds(brick, family) + 16 * <usize>v;
    const span = i16x8.sub(v128.load(row, HIGHS), v128.load(row));
    through |= (<u64>i16x8.bitmask(i16x8.eq(span, i16x8.splat(-1)))) << (8 * v);
  }
  return load<u64>(liveRays(brick, family)) & (~through | load<u64>(gappedRays(brick, family)));
}

/**
 * Raises a grid of f32 to the highest end of a ray over each cell. `view` is four f32x4: what one cell along each of
 * the lattice's axes adds to (column, row, height), then those of the lattice's origin. Each task takes every
 * `tasks`-th layer of bricks, and has a grid of its own.
 */
export function topView(
  task: i32,
  tasks: i32,
  lattice: Lattice,
  view: usize,
  grids: usize,
  columns: i32,
  rows: i32,
): void {
  const grid = grids + 4 * <usize>(task * columns * rows);
  for (let k = task; k < lattice.nz; k += tasks) {
    for (let j = 0; j < lattice.ny; j++) {
      for (let i = 0; i < lattice.nx; i++) {
        const brick = load<u32>(tableEntry(lattice, i, j, k));
        if (brick <= FULL) continue;
        for (let family = 0; family < 3; family++) {
          const along = v128.load(view + 16 * <usize>family);
          const perU = v128.load(view + 16 * <usize>((family + 1) % 3));
          const perV = v128.load(view + 16 * <usize>((family + 2) % 3));
          const w0 = CELLS * onAxis(family, i, j, k);
          const u0 = CELLS * onAxis(family + 1, i, j, k) + 0.5;
          const v0 = CELLS * onAxis(family + 2, i, j, k) + 0.5;
          for (let rays = surfaceRays(brick, family); rays; rays &= rays - 1) {
            const ray = <i32>ctz(rays);
            const u = f32x4.mul(perU, f32x4.splat(<f32>(u0 + (ray & 7))));
            const v = f32x4.mul(perV, f32x4.splat(<f32>(v0 + (ray >> 3))));
            const start = f32x4.add(v128.load(view, 48), f32x4.add(u, v));
            for (let end = 0, ends = unpackRay(brick, family, ray); end < ends; end++) {
              const point = f32x4.add(start, f32x4.mul(along, f32x4.splat(<f32>(w0 + endAt(end) * (CELLS / RAY_END)))));
              const column = <i32>f32x4.extract_lane(point, 0);
              const row = <i32>f32x4.extract_lane(point, 1);
              if (<u32>column >= <u32>columns || <u32>row >= <u32>rows) continue;
              const cell = grid + 4 * <usize>(column + columns * row);
              const height = f32x4.extract_lane(point, 2);
              if (height > load<f32>(cell)) store<f32>(cell, height);
            }
          }
        }
      }
    }
  }
}
