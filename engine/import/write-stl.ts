import { areaNormal, triangleAt, triangleCount, type Mesh } from '../geometry/mesh.ts';
import { unit } from '../geometry/vector.ts';
import { HEADER_BYTES, TRIANGLE_BYTES } from './stl.ts';

/** The mesh as binary STL, mm. */
export function writeStl(mesh: Mesh): Uint8Array {
  const count = triangleCount(mesh);
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * count);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('Umbra, millimetres', bytes);
  view.setUint32(HEADER_BYTES - 4, count, true);
  for (let triangle = 0; triangle < count; triangle++) {
    const [a, b, c] = triangleAt(mesh, triangle);
    const start = HEADER_BYTES + TRIANGLE_BYTES * triangle;
    const normal = unit(areaNormal([a, b, c]));
    [...normal, ...a, ...b, ...c].forEach((value, i) => view.setFloat32(start + 4 * i, value, true));
  }
  return bytes;
}
