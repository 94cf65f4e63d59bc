import { transformMesh, type Mesh } from '../geometry/mesh.ts';
import { IDENTITY, shifted } from '../geometry/transform.ts';
import { scale, subtract, type Vector } from '../geometry/vector.ts';
import type { Cpu } from '../kernels/cpu/cpu.ts';
import { MeshTree } from '../kernels/mesh-tree.ts';
import type { MarkedStock } from '../stock/marked-stock.ts';
import { REMAINING_REACH, VERTEX_BYTES, wordsOf, type Chunk, type SurfaceValue } from './chunk.ts';

// These mirror native-shaders/wasm/surface.ts and surface/chunk.ts.
const CHUNK_BRICKS = 4;
const ORDER_WORDS = 7;
/** Each task needs tens of MB of address space, and more would save only a millisecond or two. */
const MOST_TASKS = 8;

/** Meshes a stock, and afterwards only the chunks that have changed. */
export class StockSurface implements Disposable {
  /** Chunks along each axis. */
  private readonly counts: number[];
  /** Each chunk as it was last given out. */
  private readonly given = new Map<number, Chunk>();
  private value: SurfaceValue | undefined;
  private tree: MeshTree | undefined;

  constructor(
    private readonly cpu: Cpu,
    private readonly stock: MarkedStock,
    private readonly part: Mesh,
  ) {
    this.counts = stock.counts.map((bricks) => Math.ceil(bricks / CHUNK_BRICKS));
  }

  /** The chunks that differ from those last given out. `isWhole` says that those are all to be forgotten first. */
  changes(value: SurfaceValue, afresh: boolean): { chunks: Chunk[]; isWhole: boolean } {
    const stale = this.chunksSeeing(this.stock.takeChanges());
    const isWhole = afresh || value !== this.value;
    this.value = value;
    if (isWhole) this.given.clear();
    const chunks = this.mesh(isWhole ? this.everyChunk() : stale, value).filter((chunk) => {
      const before = this.given.get(chunk.id);
      this.given.set(chunk.id, chunk);
      return before ? !isSame(before, chunk) : chunk.indices.length > 0;
    });
    return { chunks, isWhole };
  }

  /** The whole closed surface in the model's frame. Vertices are repeated along creases and between chunks. */
  whole(): Mesh {
    const chunks = this.mesh(this.everyChunk(), 'operation');
    const vertices = chunks.reduce((total, chunk) => total + chunk.vertices.length / VERTEX_BYTES, 0);
    const positions = new Float64Array(3 * vertices);
    const indices = new Uint32Array(chunks.reduce((total, chunk) => total + chunk.indices.length, 0));
    let [coordinate, corner] = [0, 0];
    for (const chunk of chunks) {
      for (const index of chunk.indices) indices[corner++] = index + coordinate / 3;
      const words = wordsOf(chunk);
      for (let word = 0; word < words.length; word += VERTEX_BYTES / 4) {
        for (let k = 0; k < 3; k++) positions[coordinate++] = words[word + k] + this.stock.origin[k];
      }
    }
    return { positions, indices };
  }

  /** From a point in the model's frame, mm: negative inside the part. */
  distanceToPart(point: Vector): number {
    const place = subtract(point, this.stock.origin);
    return this.cpu.kernel('surface.signedDistance')(...place, Number.MAX_SAFE_INTEGER, ...this.partAddresses());
  }

  private partAddresses(): [nodes: number, triangles: number] {
    this.tree ??= new MeshTree(this.cpu, transformMesh(shifted(IDENTITY, scale(this.stock.origin, -1)), this.part));
    return [this.tree.nodes.byteOffset, this.tree.triangles.byteOffset];
  }

  private everyChunk(): number[] {
    return Array.from({ length: this.counts[0] * this.counts[1] * this.counts[2] }, (_, id) => id);
  }

  /** A chunk sees a little way into the bricks round it. */
  private chunksSeeing(bricks: number[]): number[] {
    const seeing = new Set<number>();
    const [nx, ny] = this.counts;
    for (const brick of bricks) {
      const place = placeOf(brick, this.stock.counts);
      const low = place.map((index) => Math.floor(Math.max(0, index - 1) / CHUNK_BRICKS));
      const high = place.map((index, axis) => Math.min(this.counts[axis] - 1, Math.floor((index + 1) / CHUNK_BRICKS)));
      for (let k = low[2]; k <= high[2]; k++) {
        for (let j = low[1]; j <= high[1]; j++)
          for (let i = low[0]; i <= high[0]; i++) seeing.add(i + nx * (j + ny * k));
      }
    }
    return [...seeing];
  }

  private mesh(ids: number[], value: SurfaceValue): Chunk[] {
    const { cpu } = this;
    const measure = value === 'remaining' ? [REMAINING_REACH, ...this.partAddresses()] : [0, 0, 0];
    const tasks = Math.min(cpu.threads, MOST_TASKS);
    using blocks = cpu.heap.blocks();
    const workspaces = blocks.reserve(Uint8Array, tasks * cpu.kernel('surface.workspaceBytes')());
    const orders = blocks.filled(Uint32Array, ids.length * ORDER_WORDS);
    const claimed = blocks.filled(Int32Array, 1);
    ids.forEach((id, i) => orders.set(placeOf(id, this.counts), i * ORDER_WORDS));
    const places = [this.stock.handle[0], orders.byteOffset, ids.length, claimed.byteOffset, workspaces.byteOffset];
    const chunks: Chunk[] = [];
    while (chunks.length < ids.length) {
      cpu.spread('surface.mesh', tasks, ...places, ...measure);
      for (let i = chunks.length; i < Math.min(claimed[0], ids.length); i++) {
        const [vertices, vertexCount, indices, indexCount] = orders.subarray(
          i * ORDER_WORDS + 3,
          (i + 1) * ORDER_WORDS,
        );
        const corners = new Uint32Array(workspaces.buffer, indices, indexCount);
        chunks.push({
          id: ids[i],
          vertices: new Uint8Array(workspaces.buffer, vertices, vertexCount * VERTEX_BYTES).slice(),
          indices: vertexCount > 2 ** 16 ? corners.slice() : new Uint16Array(corners),
        });
      }
    }
    return chunks;
  }

  [Symbol.dispose](): void {
    this.tree?.[Symbol.dispose]();
  }
}

function isSame(a: Chunk, b: Chunk): boolean {
  if (a.vertices.length !== b.vertices.length || a.indices.length !== b.indices.length) return false;
  const [first, second] = [a, b].map(({ vertices }) => new Int32Array(vertices.buffer));
  return first.every((word, i) => word === second[i]) && a.indices.every((index, i) => index === b.indices[i]);
}

/** The numbers along the axes of an entry in a table whose X runs fastest. */
function placeOf(index: number, [nx, ny]: readonly number[]): number[] {
  return [index % nx, Math.floor(index / nx) % ny, Math.floor(index / (nx * ny))];
}
