import type { DisplayMesh } from '../../engine/display/display-mesh.ts';
import { PICK_REACH, triangleNear } from '../../engine/geometry/faces.ts';
import type { Mesh } from '../../engine/geometry/mesh.ts';
import { IDENTITY } from '../../engine/geometry/transform.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import { facingFilter, type Region } from '../../engine/strategies/region.ts';
import type { Ray } from './camera.ts';
import { normalOf, RayCaster, type Hit } from './ray-cast.ts';
import { breathe, SLICE } from '../controls/slices.ts';
import { snapsOf, type Snap } from './snapping.ts';

/** A mesh that can be pointed at. What each question needs is built when it is first asked. */
export class Shape {
  private caster?: RayCaster;
  private exact?: Mesh;
  private readonly snaps = new Map<number, Snap[]>();
  private readonly facesAt = new Map<string, number | undefined>();

  constructor(readonly mesh: DisplayMesh) {}

  cast(ray: Ray): (Hit & { face: number }) | undefined {
    const hit = (this.caster ??= new RayCaster(this.mesh.positions, this.mesh.indices)).cast(ray);
    return hit && { ...hit, face: this.mesh.faces[hit.triangle] };
  }

  snapsOf(face: number): Snap[] {
    if (!this.snaps.has(face)) this.snaps.set(face, snapsOf(this.mesh, face));
    return this.snaps.get(face) ?? [];
  }

  faceAt(point: Vector): number | undefined {
    const { positions, indices, faces } = this.mesh;
    this.exact ??= { positions: new Float64Array(positions), indices };
    const key = point.join();
    if (!this.facesAt.has(key)) this.facesAt.set(key, faces[triangleNear(this.exact, point, PICK_REACH)]);
    return this.facesAt.get(key);
  }

  /** The indices of the triangles that pass a test. */
  async indicesWhere(passes: (triangle: number) => boolean): Promise<Uint32Array> {
    const { indices } = this.mesh;
    const kept = new Uint32Array(indices.length);
    let count = 0;
    for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
      if (triangle % SLICE === SLICE - 1) await breathe();
      if (passes(triangle)) for (let k = 0; k < 3; k++) kept[count++] = indices[3 * triangle + k];
    }
    return kept.subarray(0, count);
  }

  async indicesOf(region: Region): Promise<Uint32Array> {
    const { positions, indices, faces } = this.mesh;
    const isFacing = facingFilter(region, IDENTITY);
    if (!region.faces) return this.indicesWhere((triangle) => isFacing(normalOf(positions, indices, triangle)));
    const chosen = new Set<number | undefined>();
    for (const point of region.faces) {
      chosen.add(this.faceAt(point));
      if (faces.length > SLICE) await breathe();
    }
    return this.indicesWhere((triangle) => chosen.has(faces[triangle]));
  }
}
