// Dilation with Z-pyramids, as in native-shaders/wasm/dilate.ts. An item is a cell of the result.

struct Settings {
  columns: u32,
  stride: u32,
  blockCount: u32,
}

struct Block {
  offset: u32,
  next: u32,
  low: f32,
  high: f32,
}

@group(0) @binding(1) var<storage, read> settings: Settings;
@group(0) @binding(2) var<storage, read> planes: array<f32>;
@group(0) @binding(3) var<storage, read> blocks: array<Block>;
@group(0) @binding(4) var<storage, read_write> result: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = span.first + id.x;
  if (cell >= span.end) { return; }
  let origin = cell / settings.columns * settings.stride + cell % settings.columns;
  var height = result[cell];
  for (var index = 0u; index < settings.blockCount;) {
    let block = blocks[index];
    let under = planes[origin + block.offset];
    // A block that is partly outside the footprint is sure of nothing.
    if (block.low > -FAR) { height = max(height, under + block.low); }
    index = select(block.next, index + 1, under > -FAR && under + block.high > height);
  }
  result[cell] = height;
}
