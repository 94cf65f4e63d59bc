import { CELLS, FULL, Lattice, liveRays, onAxis, RAY_END, tableEntry } from '../stock/layout';
import { labelOf, markAt } from '../stock/marks';
import { endAt, unpackRay } from '../stock/ray';

/* @inline */ function squared(x: f64, y: f64, z: f64): f64 {
  return x * x + y * y + z * z;
}

/** Writes the end of a ray that is nearest a point as three f64, in mm. Returns its label, or −1 with no stock left. */
export function nearestEnd(lattice: Lattice, x: f64, y: f64, z: f64, found: usize): i32 {
  const pitch = lattice.pitch;
  const size = CELLS * pitch;
  let least: f64 = Infinity;
  let label = -1;
  for (let k = 0; k < lattice.nz; k++) {
    for (let j = 0; j < lattice.ny; j++) {
      for (let i = 0; i < lattice.nx; i++) {
        const brick = load<u32>(tableEntry(lattice, i, j, k));
        const toCentre = sqrt(squared((0.5 + i) * size - x, (0.5 + j) * size - y, (0.5 + k) * size - z));
        if (brick <= FULL || toCentre - size > sqrt(least)) continue;
        for (let family = 0; family < 3; family++) {
          for (let rays = load<u64>(liveRays(brick, family)); rays; rays &= rays - 1) {
            const ray = <i32>ctz(rays);
            const u = (0.5 + (ray & 7)) * pitch;
            const v = (0.5 + (ray >> 3)) * pitch;
            for (let end = 0, ends = unpackRay(brick, family, ray); end < ends; end++) {
              if (endAt(end) == 0 || endAt(end) == RAY_END) continue;
              const w = (size * endAt(end)) / RAY_END;
              const px = size * i + onAxis(family, w, v, u);
              const py = size * j + onAxis(family, u, w, v);
              const pz = size * k + onAxis(family, v, u, w);
              if (squared(px - x, py - y, pz - z) >= least) continue;
              least = squared(px - x, py - y, pz - z);
              label = labelOf(load<u32>(markAt(brick, family, ray, endAt(end))));
              v128.store(found, f64x2(px, py));
              store<f64>(found, pz, 16);
            }
          }
        }
      }
    }
  }
  return label;
}
