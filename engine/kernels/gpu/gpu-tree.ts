import { sizeOf } from '../../geometry/box.ts';
import type { Vector } from '../../geometry/vector.ts';
import { NODE_WORDS, TRIANGLE_DOUBLES, type MeshTree } from '../mesh-tree.ts';
import { FAR, type Gpu, type GpuWork } from './gpu.ts';

/** More than the relative rounding of one f32. */
const OUTWARD = 1.2e-7;
const BOUND_WORDS = 24;

/** A `MeshTree` as native-shaders/wgsl/tree.wgsl reads it: in f32, and so measured from the middle of the part. */
export interface GpuTree {
  centre: Vector;
  /** Nothing of the part is further than this from the centre, mm. */
  extent: number;
  nodes: GPUBuffer;
  triangles: GPUBuffer;
}

function centredNodes({ nodes }: MeshTree, centre: Vector): Float32Array {
  const centred = nodes.slice();
  for (let node = 0; node < nodes.length; node += NODE_WORDS) {
    for (let word = 0; word < BOUND_WORDS; word++) {
      const bound = Math.max(-FAR, Math.min(FAR, nodes[node + word] - centre[(word >> 2) % 3]));
      centred[node + word] = bound + Math.abs(bound) * (word < BOUND_WORDS / 2 ? -OUTWARD : OUTWARD);
    }
  }
  return centred;
}

function centredTriangles({ triangles }: MeshTree, centre: Vector): Float32Array {
  const centred = new Float32Array(triangles.length);
  for (let first = 0; first < triangles.length; first += TRIANGLE_DOUBLES) {
    for (let corner = 0; corner < 3; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        centred[first + 4 * corner + axis] = triangles[first + 3 * corner + axis] - centre[axis];
      }
      centred[first + 4 * corner + 3] = triangles[first + 9 + corner];
    }
  }
  return centred;
}

const uploaded = new WeakMap<MeshTree, { gpu: Gpu; tree: GpuTree }>();

/** The part on the GPU. The first work to ask uploads it, and it stays for as long as the `MeshTree` does. */
export function gpuTreeOf(gpu: Gpu, work: GpuWork, part: MeshTree): GpuTree {
  const known = uploaded.get(part);
  if (known?.gpu === gpu) return known.tree;
  const { min, max } = part.bounds;
  const centre: Vector = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
  const tree = {
    centre,
    extent: Math.hypot(...sizeOf(part.bounds)) / 2,
    nodes: work.keep(work.upload(centredNodes(part, centre))),
    triangles: work.keep(work.upload(centredTriangles(part, centre))),
  };
  uploaded.set(part, { gpu, tree });
  return tree;
}
