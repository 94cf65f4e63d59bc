import { areaNormal } from '../../engine/geometry/mesh.ts';
import { add, dot, scale, unit, vectorAt, type Vector } from '../../engine/geometry/vector.ts';
import type { Ray } from './camera.ts';

export interface Hit {
  triangle: number;
  distance: number;
  point: Vector;
  /** The triangle's, on the side that the ray came from. */
  normal: Vector;
}

/** Triangles to a box. Neighbours in a file are mostly neighbours in space, so runs of them need no sorting. */
const RUN = 64;
/** A ray along an edge meets both its triangles, by this share of their size. */
const EDGE_SLACK = 1e-9;

/** Finds where rays meet a mesh. */
export class RayCaster {
  /** For each run: the least x, y, z, then the greatest. */
  private readonly boxes: Float32Array;

  constructor(
    private readonly positions: Float32Array,
    private readonly indices: Uint32Array,
  ) {
    this.boxes = new Float32Array(6 * Math.ceil(indices.length / (3 * RUN)));
    for (let run = 0; 6 * run < this.boxes.length; run++) {
      const end = Math.min(indices.length, 3 * RUN * (run + 1));
      for (let axis = 0; axis < 3; axis++) {
        let [least, most] = [Infinity, -Infinity];
        for (let corner = 3 * RUN * run; corner < end; corner++) {
          const value = positions[3 * indices[corner] + axis];
          if (value < least) least = value;
          if (value > most) most = value;
        }
        this.boxes[6 * run + axis] = least;
        this.boxes[6 * run + 3 + axis] = most;
      }
    }
  }

  cast(ray: Ray): Hit | undefined {
    let [triangle, distance] = [-1, Infinity];
    for (let run = 0; 6 * run < this.boxes.length; run++) {
      if (!this.meetsBox(ray, run, distance)) continue;
      const end = Math.min(this.indices.length / 3, RUN * (run + 1));
      for (let other = RUN * run; other < end; other++) {
        const along = this.distanceTo(ray, other);
        if (along > 0 && along < distance) [triangle, distance] = [other, along];
      }
    }
    if (triangle < 0) return undefined;
    const normal = normalOf(this.positions, this.indices, triangle);
    return {
      triangle,
      distance,
      point: add(ray.origin, scale(ray.direction, distance)),
      normal: dot(normal, ray.direction) > 0 ? scale(normal, -1) : normal,
    };
  }

  private meetsBox({ origin, direction }: Ray, run: number, leave: number): boolean {
    let enter = 0;
    for (let axis = 0; axis < 3; axis++) {
      const a = (this.boxes[6 * run + axis] - origin[axis]) / direction[axis];
      const b = (this.boxes[6 * run + 3 + axis] - origin[axis]) / direction[axis];
      // A ray in the plane of a side gives NaN, which narrows nothing.
      if (Math.min(a, b) > enter) enter = Math.min(a, b);
      if (Math.max(a, b) < leave) leave = Math.max(a, b);
    }
    return enter <= leave * (1 + EDGE_SLACK);
  }

  /** Möller and Trumbore's test, in scalars because it may run a million times for one ray. */
  private distanceTo({ origin: o, direction: d }: Ray, triangle: number): number {
    const p = this.positions;
    const a = 3 * this.indices[3 * triangle];
    const b = 3 * this.indices[3 * triangle + 1];
    const c = 3 * this.indices[3 * triangle + 2];
    // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2],
      vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2],
      sx = o[0] - p[a], sy = o[1] - p[a + 1], sz = o[2] - p[a + 2],
      hx = d[1] * vz - d[2] * vy, hy = d[2] * vx - d[0] * vz, hz = d[0] * vy - d[1] * vx,
      qx = sy * uz - sz * uy, qy = sz * ux - sx * uz, qz = sx * uy - sy * ux;
    const determinant = ux * hx + uy * hy + uz * hz;
    const u = (sx * hx + sy * hy + sz * hz) / determinant;
    const v = (d[0] * qx + d[1] * qy + d[2] * qz) / determinant;
    const isInside = u >= -EDGE_SLACK && v >= -EDGE_SLACK && u + v <= 1 + EDGE_SLACK;
    return isInside ? (vx * qx + vy * qy + vz * qz) / determinant : Infinity;
  }
}

export function normalOf(positions: Float32Array, indices: Uint32Array, triangle: number): Vector {
  return unit(areaNormal([0, 1, 2].map((k) => vectorAt(positions, indices[3 * triangle + k]))));
}
