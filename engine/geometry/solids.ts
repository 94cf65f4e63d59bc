import { cornersOf, type Box } from './box.ts';
import type { Mesh } from './mesh.ts';
import type { Vector } from './vector.ts';

/** Two triangles for each side, by the corner numbers of `cornersOf`. */
const BOX_TRIANGLES = [
  0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5,
];

export function boxMesh(box: Box): Mesh {
  return { positions: cornersOf(box), indices: Uint32Array.from(BOX_TRIANGLES) };
}

/** A prism that contains the cylinder from `base` along an axis (0 to 2), and stands out from it by at most `slack`. */
export function cylinderMesh(base: Vector, axis: number, radius: number, length: number, slack: number): Mesh {
  const sides = 4 * Math.ceil(Math.PI / 4 / Math.acos(radius / (radius + slack)));
  const outer = radius / Math.cos(Math.PI / sides);
  const positions = new Float64Array(6 * sides);
  const indices: number[] = [];
  for (let side = 0; side < sides; side++) {
    // Half a step round, so that flats face along the other two axes and the bounds are the cylinder's own.
    const angle = (2 * Math.PI * (side + 0.5)) / sides;
    for (const end of [0, 1]) {
      const offsets = [end * length, outer * Math.cos(angle), outer * Math.sin(angle)];
      offsets.forEach(
        (offset, k) => (positions[6 * side + 3 * end + ((axis + k) % 3)] = base[(axis + k) % 3] + offset),
      );
    }
    const [here, next] = [2 * side, 2 * ((side + 1) % sides)];
    indices.push(here, next, next + 1, here, next + 1, here + 1);
    if (side > 0 && side < sides - 1) indices.push(0, next, here, 1, here + 1, next + 1);
  }
  return { positions, indices: Uint32Array.from(indices) };
}

export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const positions = new Float64Array(meshes.reduce((total, mesh) => total + mesh.positions.length, 0));
  const indices = new Uint32Array(meshes.reduce((total, mesh) => total + mesh.indices.length, 0));
  let [numbers, corners] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, numbers);
    for (const index of mesh.indices) indices[corners++] = index + numbers / 3;
    numbers += mesh.positions.length;
  }
  return { positions, indices };
}
