/** f32 x, y, z in mm from the lattice's origin; i8 x, y, z of the normal, and a spare byte; f32 value. */
export const VERTEX_BYTES = 20;
export const NORMAL_OFFSET = 12;
export const VALUE_OFFSET = 16;

/** Stock thicker than this, or a gouge deeper, has this much for its value, mm. */
export const REMAINING_REACH = 1;

/**
 * What the vertices' values are. `operation`: 1 more than the index of the one that cut there, or 0 where none has.
 * `remaining`: the distance to the part, mm, negative in a gouge.
 */
export type SurfaceValue = 'operation' | 'remaining';

/** One cube's worth of the stock's surface. Neighbouring chunks have the very same points where they meet. */
export interface Chunk {
  /** The same number is the same cube. */
  id: number;
  vertices: Uint8Array;
  /** Three for each triangle, anticlockwise from outside; none where the cube no longer has any surface. */
  indices: Uint16Array | Uint32Array;
}

export function wordsOf({ vertices }: Chunk): Float32Array {
  const aligned = vertices.byteOffset % 4 ? vertices.slice() : vertices;
  return new Float32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}
