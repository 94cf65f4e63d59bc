// Fills one plane of a `Band` (engine/kernels/morphology.ts) from the plane below it. An item is a cell.

struct Settings {
  finer: u32,
  plane: u32,
  stride: u32,
  // The width of the finer plane's squares.
  half: u32,
}

@group(0) @binding(1) var<storage, read> settings: Settings;
@group(0) @binding(2) var<storage, read_write> planes: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = span.first + id.x;
  if (cell >= span.end) { return; }
  let near = settings.finer + cell;
  let far = near + settings.half * settings.stride;
  planes[settings.plane + cell] =
    max(max(planes[near], planes[near + settings.half]), max(planes[far], planes[far + settings.half]));
}
