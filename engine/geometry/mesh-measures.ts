import { boundsOf } from './box.ts';
import type { Mesh } from './mesh.ts';
import { between } from './vector.ts';

export interface SurfaceMeasures {
  /** mm³, negative where the mesh is inside out. Of an open mesh it is only an estimate. */
  volume: number;
  area: number;
  /** The length of the summed area vectors: 0 for a closed mesh, else the openings' area seen from the best side. */
  gapArea: number;
}

export function measureSurface({ positions, indices }: Mesh): SurfaceMeasures {
  // Measured from the middle, so that a part far from the origin loses no digits.
  const { min, max } = boundsOf(positions);
  const [ox, oy, oz] = between(min, max, 0.5);
  let [volume, area, sumX, sumY, sumZ] = [0, 0, 0, 0, 0];
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    volume += nx * (positions[a] - ox) + ny * (positions[a + 1] - oy) + nz * (positions[a + 2] - oz);
    area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    sumX += nx;
    sumY += ny;
    sumZ += nz;
  }
  return { volume: volume / 6, area: area / 2, gapArea: Math.hypot(sumX, sumY, sumZ) / 2 };
}

export interface EdgeFaults {
  /** Edges of an odd number of triangles. A welded mesh with none is closed. */
  open: number;
  /** Other edges whose triangles disagree about which side is outside. */
  crossed: number;
}

function forEachSide(indices: Uint32Array, visit: (from: number, to: number) => void): void {
  for (let i = 0; i < indices.length; i += 3) {
    for (let side = 0; side < 3; side++) {
      const from = indices[i + side];
      const to = indices[i + ((side + 1) % 3)];
      if (from !== to) visit(from, to);
    }
  }
}

export function edgeFaults({ positions, indices }: Mesh): EdgeFaults {
  const vertices = positions.length / 3;
  // Each side is filed under its lower vertex, as twice the higher one plus 1 if it runs downward.
  const starts = new Uint32Array(vertices + 1);
  forEachSide(indices, (from, to) => starts[Math.min(from, to)]++);
  for (let vertex = 1; vertex <= vertices; vertex++) starts[vertex] += starts[vertex - 1];
  const sides = new Uint32Array(starts[vertices]);
  forEachSide(indices, (from, to) => (sides[--starts[Math.min(from, to)]] = from < to ? 2 * to : 2 * from + 1));

  // Upward less downward uses of the edge to each higher vertex. It is odd just where the number of uses is.
  const balance = new Int32Array(vertices);
  const faults = { open: 0, crossed: 0 };
  for (let vertex = 0; vertex < vertices; vertex++) {
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) balance[sides[i] >>> 1] += sides[i] & 1 ? -1 : 1;
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const other = sides[i] >>> 1;
      if (balance[other] & 1) faults.open++;
      else if (balance[other]) faults.crossed++;
      balance[other] = 0;
    }
  }
  return faults;
}
