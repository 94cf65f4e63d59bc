// The access test in f32; native-shaders/wasm/access.ts and shared/meet-mesh.ts have the geometry's reasons.
// Follows tree.wgsl. One item is one word of one patch's bits.

struct Section {
  radius: f32,
  flat: f32,
  corner: f32,
  sinTaper: f32,
  cosTaper: f32,
  bottom: f32,
  top: f32,
  allowance: f32,
}

struct Settings {
  directions: u32,
  sections: u32,
}

// Each patch is a point and then a normal.
@group(0) @binding(3) var<storage, read> settings: Settings;
@group(0) @binding(4) var<storage, read> sections: array<Section>;
@group(0) @binding(5) var<storage, read> patches: array<vec4f>;
@group(0) @binding(6) var<storage, read> directions: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> bits: array<u32>;

const UPRIGHT = 1e-3;
const RIM_POINTS = 12;
const MOST_CUTS = 20;
const MOST_CORNERS = 24;
// Nearer than this counts as inside, which rounds to the safe side.
const SLACK = 2e-4;

// The gradient of the signed distance to a standing section, and that distance.
fn distanceTo(s: Section, tip: vec3f, axis: vec3f, point: vec3f) -> vec4f {
  let height = dot(point - tip, axis);
  let out = point - tip - height * axis;
  let offset = length(out);
  let a = offset - s.flat;
  let b = height - s.bottom - s.corner;
  var nearest = vec3f(s.cosTaper, -s.sinTaper, a * s.cosTaper - b * s.sinTaper);
  if (a > 0 && a * s.sinTaper + b * s.cosTaper < 0) {
    nearest = vec3f(normalize(vec2f(a, b)), length(vec2f(a, b)));
  } else if (-b > nearest.z) {
    nearest = vec3f(0, -1, -b);
  }
  nearest.z -= s.corner;
  if (offset - s.radius > nearest.z) { nearest = vec3f(1, 0, offset - s.radius); }
  if (height - s.top > nearest.z) { nearest = vec3f(0, 1, height - s.top); }
  return vec4f(nearest.x * out / max(offset, 1e-9) + nearest.y * axis, nearest.z + s.allowance);
}

fn enters(s: Section, tip: vec3f, axis: vec3f, triangle: Triangle) -> bool {
  var polygon: array<vec3f, MOST_CORNERS>;
  var kept: array<vec3f, MOST_CORNERS>;
  polygon[0] = triangle.a;
  polygon[1] = triangle.b;
  polygon[2] = triangle.c;
  var corners = 3;
  for (var cut = 0; cut < MOST_CUTS; cut++) {
    var middle = vec3f(0);
    for (var i = 0; i < corners; i++) { middle += polygon[i]; }
    middle /= f32(corners);
    let plane = distanceTo(s, tip, axis, middle);
    if (plane.w < SLACK) { return true; }
    var count = 0;
    var previous = polygon[corners - 1];
    var before = plane.w + dot(plane.xyz, previous - middle);
    for (var i = 0; i < corners && count < MOST_CORNERS - 1; i++) {
      let now = plane.w + dot(plane.xyz, polygon[i] - middle);
      if ((now < 0) != (before < 0)) {
        kept[count] = mix(previous, polygon[i], before / (before - now));
        count++;
      }
      if (now < 0) {
        kept[count] = polygon[i];
        count++;
      }
      previous = polygon[i];
      before = now;
    }
    if (count == 0) { return false; }
    corners = count;
    for (var i = 0; i < corners; i++) { polygon[i] = kept[i]; }
  }
  return true;
}

fn isFree(tip: vec3f, axis: vec3f) -> bool {
  var stack: array<i32, STACK>;
  for (var k = 0u; k < settings.sections; k++) {
    let s = sections[k];
    stack[0] = 0;
    var top = 1;
    while (top > 0) {
      top--;
      let node = nodes[stack[top]];
      for (var lane = 0; lane < 4; lane++) {
        let low = vec3f(node.minX[lane], node.minY[lane], node.minZ[lane]);
        let high = vec3f(node.maxX[lane], node.maxY[lane], node.maxZ[lane]);
        if (low.x > high.x) { continue; }
        let plane = distanceTo(s, tip, axis, 0.5 * (low + high));
        if (plane.w > dot(abs(plane.xyz), 0.5 * (high - low)) + SLACK) { continue; }
        let child = node.children[lane];
        if (child >= 0) {
          stack[top] = child;
          top++;
        } else if (enters(s, tip, axis, triangles[~child])) {
          return false;
        }
      }
    }
  }
  return true;
}

fn canTouch(point: vec3f, normal: vec3f, axis: vec3f) -> bool {
  let up = dot(normal, axis);
  if (up < -UPRIGHT) { return false; }
  let cutter = sections[0];
  var centre = point + cutter.corner * (normal - axis);
  var reach = cutter.flat;
  if (cutter.sinTaper > 0 && up < cutter.sinTaper - UPRIGHT) {
    let side = cutter.radius - cutter.flat - cutter.corner * cutter.cosTaper;
    centre = point - (cutter.corner * (1 - cutter.sinTaper) + side * cutter.cosTaper / cutter.sinTaper) * axis;
    reach = cutter.radius;
  }
  let lean = normal - up * axis;
  let isLevel = length(lean) <= UPRIGHT;
  let across = select(vec3f(0, 1, 0), vec3f(1, 0, 0), abs(axis.x) < 0.9);
  var out = reach * normalize(select(lean, across - dot(across, axis) * axis, isLevel));
  // One call of isFree, so that it is compiled once: on a level face the middle comes first, and then the rim.
  let tries = select(1, RIM_POINTS + 1, isLevel && reach > 0);
  for (var step = 0; step < tries; step++) {
    let isMiddle = isLevel && step == 0;
    if (isFree(centre + select(out, vec3f(0), isMiddle), axis)) { return true; }
    if (!isMiddle) { out = 0.8660254 * out + 0.5 * cross(axis, out); }
  }
  return false;
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let item = span.first + id.x;
  if (item >= span.end) { return; }
  let words = (settings.directions + 31) / 32;
  let first = 32 * (item % words);
  let place = 2 * (item / words);
  var found = 0u;
  for (var d = first; d < min(settings.directions, first + 32); d++) {
    if (canTouch(patches[place].xyz, patches[place + 1].xyz, directions[d].xyz)) { found |= 1u << (d - first); }
  }
  bits[item] = found;
}
