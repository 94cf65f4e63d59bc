import type { Mesh } from '../geometry/mesh.ts';

const point = new Float64Array(3);
const words = new Int32Array(point.buffer);

function hashOf(x: number, y: number, z: number): number {
  point[0] = x;
  point[1] = y;
  point[2] = z;
  let hash = 0;
  for (let i = 0; i < 6; i++) {
    hash = Math.imul(hash ^ words[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Collects triangles, welding corners that are exactly equal. No corner is moved. */
export class MeshBuilder {
  private positions = new Float64Array(3 * 1024);
  private indices = new Uint32Array(3 * 1024);
  /** An open-addressed table of vertex index + 1, at most half full. */
  private slots = new Uint32Array(2 * 1024);
  private vertices = 0;
  private corners = 0;

  /** Every three corners make a triangle. */
  addCorner(x: number, y: number, z: number): void {
    if (this.corners === this.indices.length) {
      const indices = new Uint32Array(2 * this.corners);
      indices.set(this.indices);
      this.indices = indices;
    }
    // Adding zero turns −0 into 0, whose bits differ.
    this.indices[this.corners++] = this.vertexAt(x + 0, y + 0, z + 0);
  }

  build(): Mesh {
    return { positions: this.positions.slice(0, 3 * this.vertices), indices: this.indices.slice(0, this.corners) };
  }

  private vertexAt(x: number, y: number, z: number): number {
    if (3 * this.vertices === this.positions.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (!this.slots[slot]) {
      const i = 3 * this.vertices;
      this.positions[i] = x;
      this.positions[i + 1] = y;
      this.positions[i + 2] = z;
      this.slots[slot] = ++this.vertices;
    }
    return this.slots[slot] - 1;
  }

  /** The slot that holds this point, or the free one where it belongs. */
  private slotOf(x: number, y: number, z: number): number {
    const { slots, positions } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(x, y, z) & mask; ; slot = (slot + 1) & mask) {
      const i = 3 * (slots[slot] - 1);
      if (i < 0 || (positions[i] === x && positions[i + 1] === y && positions[i + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const old = this.positions;
    this.positions = new Float64Array(2 * old.length);
    this.positions.set(old);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let i = 0; i < old.length; i += 3) this.slots[this.slotOf(old[i], old[i + 1], old[i + 2])] = i / 3 + 1;
  }
}
