import { boundsOf, type Box } from '../geometry/box.ts';
import { triangleCount, type Mesh } from '../geometry/mesh.ts';
import type { Cpu } from './cpu/cpu.ts';
import type { Blocks } from './cpu/heap.ts';

export const NODE_WORDS = 28;
export const TRIANGLE_DOUBLES = 12;

/** A mesh and its tree of boxes in the kernels' memory, laid out as native-shaders/wasm/shared/tree-layout.ts says. */
export class MeshTree implements Disposable {
  readonly bounds: Box;
  readonly triangles: Float64Array;
  readonly nodes: Float32Array;
  private readonly blocks: Blocks;

  constructor(
    cpu: Cpu,
    readonly mesh: Mesh,
  ) {
    const count = triangleCount(mesh);
    this.bounds = boundsOf(mesh.positions);
    this.blocks = cpu.heap.blocks();
    this.triangles = this.blocks.reserve(Float64Array, count * TRIANGLE_DOUBLES);
    // The lowest nodes hold four triangles, and every node above them has two children or more.
    const nodes = this.blocks.reserve(Float32Array, 2 * Math.ceil(count / 4 + 1) * NODE_WORDS);
    using work = cpu.heap.blocks();
    const used = cpu.kernel('tree.build')(
      count,
      work.copy(Float64Array, mesh.positions).byteOffset,
      work.copy(Uint32Array, mesh.indices).byteOffset,
      this.triangles.byteOffset,
      nodes.byteOffset,
      work.reserve(Float32Array, 8 * count).byteOffset,
    );
    this.nodes = nodes.subarray(0, used * NODE_WORDS);
  }

  [Symbol.dispose](): void {
    this.blocks[Symbol.dispose]();
  }
}
