// A tree of boxes over a mesh, four children to a node so that one SIMD test serves them all. Node 0 is the root.

/** Per node: six f32x4 of the children's bounds, rounded outward, then an i32x4 of the children. */
export const NODE_BYTES: usize = 112;
export const MIN_X: usize = 0;
export const MIN_Y: usize = 16;
export const MIN_Z: usize = 32;
export const MAX_X: usize = 48;
export const MAX_Y: usize = 64;
export const MAX_Z: usize = 80;
/** A child is a node's index, or ~index of a triangle. An unused child has minima +∞ and maxima −∞. */
export const CHILDREN: usize = 96;

export const TRIANGLE_BYTES: usize = 96;

/** Triangles keep the mesh's order. The unit normal is turned to have nz ≥ 0, and is zero where there is no area. */
@unmanaged
export class Triangle {
  ax: f64;
  ay: f64;
  az: f64;
  bx: f64;
  by: f64;
  bz: f64;
  cx: f64;
  cy: f64;
  cz: f64;
  nx: f64;
  ny: f64;
  nz: f64;
}
