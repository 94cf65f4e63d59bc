import { Area } from '../geometry/area.ts';
import { areaNormal, triangleAt, triangleCount, type Mesh } from '../geometry/mesh.ts';
import { length } from '../geometry/vector.ts';

/** The level faces of a mesh at one height, whichever way they face. */
export interface LevelFaces {
  /** Just above the highest of their corners. */
  z: number;
  /** mm² */
  size: number;
  outline(): Area;
}

/** Keeps a cutter at a face's height clear of it in single precision too, mm. */
const ABOVE = 2e-4;
/** The sine of the steepest slope that counts as level. */
const LEVEL_SLOPE = 0.002;

/** From the top down. Faces whose heights differ by less than `slack` are at one height. */
export function levelFacesOf(mesh: Mesh, slack: number, leastSize: number): LevelFaces[] {
  const level: { z: number; size: number; corners: number[] }[] = [];
  const { positions, indices } = mesh;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const heightOf = (corner: number): number => positions[3 * indices[3 * triangle + corner] + 2];
    const z = Math.max(heightOf(0), heightOf(1), heightOf(2));
    if (z - Math.min(heightOf(0), heightOf(1), heightOf(2)) > slack) continue;
    const [a, b, c] = triangleAt(mesh, triangle);
    const normal = areaNormal([a, b, c]);
    if (Math.hypot(normal[0], normal[1]) >= LEVEL_SLOPE * length(normal)) continue;
    const corners = (normal[2] > 0 ? [a, b, c] : [a, c, b]).flatMap(([x, y]) => [x, y]);
    level.push({ z, size: length(normal) / 2, corners });
  }
  level.sort((a, b) => b.z - a.z);

  const groups: LevelFaces[] = [];
  for (let first = 0, end = 0; first < level.length; first = end) {
    while (end < level.length && level[first].z - level[end].z <= slack) end++;
    const faces = level.slice(first, end);
    const size = faces.reduce((total, face) => total + face.size, 0);
    const outline = (): Area => Area.covering(faces.map(({ corners }) => corners));
    if (size >= leastSize) groups.push({ z: faces[0].z + ABOVE, size, outline });
  }
  return groups;
}
