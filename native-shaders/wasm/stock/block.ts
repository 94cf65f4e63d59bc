import { CELLS, EMPTY, FULL, Lattice, newBrick, onAxis, RAY_END, tableEntry } from './layout';
import { removeBetween } from './ray';

/** Trims a new brick to the box from `low` to `high`, both in cells from the brick's corner. */
function trimBrick(brick: usize, lx: f64, ly: f64, lz: f64, hx: f64, hy: f64, hz: f64): void {
  for (let family = 0; family < 3; family++) {
    const from = <i32>nearest((onAxis(family, lx, ly, lz) / CELLS) * RAY_END);
    const to = <i32>nearest((onAxis(family, hx, hy, hz) / CELLS) * RAY_END);
    for (let ray = 0; ray < 64; ray++) {
      const u = 0.5 + (ray & 7);
      const v = 0.5 + (ray >> 3);
      const inU = u > onAxis(family + 1, lx, ly, lz) && u < onAxis(family + 1, hx, hy, hz);
      const inV = v > onAxis(family + 2, lx, ly, lz) && v < onAxis(family + 2, hx, hy, hz);
      if (!inU || !inV || from >= RAY_END || to <= 0) removeBetween(brick, family, ray, 0, RAY_END);
      else {
        if (from > 0) removeBetween(brick, family, ray, 0, from);
        if (to < RAY_END) removeBetween(brick, family, ray, to, RAY_END);
      }
    }
  }
}

/** Fills a new lattice with a box, mm in the lattice's frame. Returns a brick full of material, for probes to read. */
export function fillBlock(lattice: Lattice, x0: f64, y0: f64, z0: f64, x1: f64, y1: f64, z1: f64): u32 {
  for (let k = 0; k < lattice.nz; k++) {
    for (let j = 0; j < lattice.ny; j++) {
      for (let i = 0; i < lattice.nx; i++) {
        const lx = x0 / lattice.pitch - CELLS * i;
        const ly = y0 / lattice.pitch - CELLS * j;
        const lz = z0 / lattice.pitch - CELLS * k;
        const hx = x1 / lattice.pitch - CELLS * i;
        const hy = y1 / lattice.pitch - CELLS * j;
        const hz = z1 / lattice.pitch - CELLS * k;
        let state = FULL;
        if (min(hx, min(hy, hz)) <= 0) state = EMPTY;
        else if (max(lx, max(ly, lz)) > 0 || min(hx, min(hy, hz)) < CELLS) {
          state = newBrick(lattice);
          trimBrick(state, max(lx, 0), max(ly, 0), max(lz, 0), min(hx, CELLS), min(hy, CELLS), min(hz, CELLS));
        }
        store<u32>(tableEntry(lattice, i, j, k), state);
      }
    }
  }
  return newBrick(lattice);
}
