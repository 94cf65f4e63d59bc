// The tree of boxes of native-shaders/wasm/shared/tree-layout.ts, in mm from the middle of the part.

// The bounds of four children. An unused child has minima FAR and maxima -FAR.
struct Node {
  minX: vec4f,
  minY: vec4f,
  minZ: vec4f,
  maxX: vec4f,
  maxY: vec4f,
  maxZ: vec4f,
  // A node's index, or ~index of a triangle.
  children: vec4i,
}

// The unit normal has nz >= 0, and is zero where there is no area.
struct Triangle {
  a: vec3f,
  nx: f32,
  b: vec3f,
  ny: f32,
  c: vec3f,
  nz: f32,
}

@group(0) @binding(1) var<storage, read> nodes: array<Node>;
@group(0) @binding(2) var<storage, read> triangles: array<Triangle>;

// A walk keeps three children waiting at each level, and no tree that fits in memory has more than 15 levels.
const STACK = 48;
