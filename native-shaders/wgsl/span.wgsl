// Put before every kernel. A long dispatch is split into spans of items, one item to an invocation.

struct Span {
  first: u32,
  end: u32,
}

@group(0) @binding(0) var<uniform> span: Span;

const WORKGROUP = 64;
// Stands for infinity, on which WGSL promises nothing. Its square still fits an f32.
const FAR = 1e15;
