// The stretches of grid lines that a mesh closes to a cutter's tip. Follows tree.wgsl and push.wgsl.
// An item is one line at a few heights, the highest first; each height starts from a copy of the one above.

struct Settings {
  // Of the cutter grown by `skin`, whose tip is that much lower.
  flank: Flank,
  skin: f32,
  // How many stretches each item has room for, at all its heights together.
  room: f32,
}

struct Item {
  // The line's y, or its x if it runs along y.
  offset: f32,
  alongY: f32,
  firstHeight: f32,
  heightCount: f32,
}

// Each end is its unit normal, then its place along the line.
struct Stretch {
  near: vec4f,
  far: vec4f,
}

@group(0) @binding(3) var<storage, read> settings: Settings;
@group(0) @binding(4) var<storage, read> items: array<Item>;
@group(0) @binding(5) var<storage, read> heights: array<f32>;
@group(0) @binding(6) var<storage, read_write> stretches: array<Stretch>;
// Per item and height, the number of stretches; NO_ROOM first if they did not all fit.
@group(0) @binding(7) var<storage, read_write> counts: array<i32>;

const HEIGHTS_PER_ITEM = 8u;
const NO_ROOM = -1;

var<private> item: Item;
// The current height's stretches, and the end of the item's room.
var<private> first: u32;
var<private> past: u32;
var<private> limit: u32;
var<private> overflowed: bool;

fn stretchReaching(u: f32) -> u32 {
  var range = vec2u(first, past);
  while (range.x < range.y) {
    let middle = (range.x + range.y) / 2;
    range = select(vec2u(range.x, middle), vec2u(middle + 1, range.y), stretches[middle].far.w < u);
  }
  return range.x;
}

fn unite(added: Stretch) {
  let index = stretchReaching(added.near.w - settings.skin);
  var whole = added;
  var next = index;
  for (; next < past && stretches[next].near.w <= added.far.w + settings.skin; next++) {
    if (stretches[next].near.w <= whole.near.w) { whole.near = stretches[next].near; }
    if (stretches[next].far.w >= whole.far.w) { whole.far = stretches[next].far; }
  }
  if (next == index) {
    overflowed |= past == limit;
    if (overflowed) { return; }
    for (var i = past; i > index; i--) { stretches[i] = stretches[i - 1]; }
  } else if (next > index + 1) {
    for (var i = next; i < past; i++) { stretches[i + index + 1 - next] = stretches[i]; }
  }
  past = past + index + 1 - next;
  stretches[index] = whole;
}

// Swaps x and y for a line along y, either way.
fn turned(point: vec3f) -> vec3f {
  return select(point, point.yxz, item.alongY > 0);
}

fn addTriangle(t: Triangle, height: f32) {
  if (max(t.a.z, max(t.b.z, t.c.z)) <= height) { return; }
  let origin = vec3f(0, item.offset, height - settings.skin);
  let a = turned(t.a) - origin;
  let b = turned(t.b) - origin;
  let c = turned(t.c) - origin;
  let normal = turned(vec3f(t.nx, t.ny, t.nz));
  var ends: array<vec4f, 2>;
  for (var side = 0; side < 2; side++) {
    let mirror = vec3f(f32(2 * side - 1), 1, 1);
    let contact = pushTriangle(settings.flank, a * mirror, b * mirror, c * mirror, normal * mirror);
    if (contact.reach == -FAR) { return; }
    ends[side] = vec4f(turned(normalize(contact.normal) * mirror), contact.reach * mirror.x);
  }
  if (ends[0].w < ends[1].w) { unite(Stretch(ends[0], ends[1])); }
}

// A child that waits, and the most that it could block.
struct Waiting {
  child: i32,
  near: f32,
  far: f32,
}

// The stretches already hold all that is blocked by triangles wholly above `ceiling`.
fn search(height: f32, ceiling: f32) {
  let flank = settings.flank;
  let alongY = item.alongY > 0;
  var stack: array<Waiting, STACK>;
  stack[0] = Waiting(0, -FAR, FAR);
  for (var top = 1; top > 0 && !overflowed;) {
    top--;
    let waiting = stack[top];
    let index = stretchReaching(waiting.far);
    if (index < past && stretches[index].near.w <= waiting.near) { continue; }
    if (waiting.child < 0) {
      addTriangle(triangles[~waiting.child], height);
      continue;
    }
    let node = nodes[waiting.child];
    let toLeft = select(node.minY, node.minX, alongY) - item.offset;
    let toRight = item.offset - select(node.maxY, node.maxX, alongY);
    let aside = max(vec4f(0), max(toLeft, toRight));
    let above = max(vec4f(0), node.maxZ - (height - settings.skin));
    let onArc = min(above, vec4f(flank.arcHeight));
    let out = sqrt(onArc * (2 * flank.corner - onArc)) + (above - onArc) * flank.tanTaper;
    let radii = min(vec4f(flank.radius), flank.flat + out);
    let wanted = (node.maxZ > vec4f(height)) & (node.minZ <= vec4f(ceiling)) & (aside <= radii);
    let halves = sqrt(max(vec4f(0), (radii - aside) * (radii + aside)));
    let nears = select(node.minX, node.minY, alongY) - halves;
    let fars = select(node.maxX, node.maxY, alongY) + halves;

    // The child that blocks most widely goes on top: what it adds is the likeliest to cover the others.
    let bottom = top;
    for (var lane = 0; lane < 4; lane++) {
      if (!wanted[lane]) { continue; }
      var at = top;
      for (; at > bottom && stack[at - 1].far - stack[at - 1].near > fars[lane] - nears[lane]; at--) {
        stack[at] = stack[at - 1];
      }
      stack[at] = Waiting(node.children[lane], nears[lane], fars[lane]);
      top++;
    }
  }
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = span.first + id.x;
  if (index >= span.end) { return; }
  item = items[index];
  first = index * u32(settings.room);
  past = first;
  limit = first + u32(settings.room);
  var ceiling = f32(FAR);
  for (var level = 0u; level < u32(item.heightCount); level++) {
    let count = past - first;
    overflowed |= past + count > limit;
    if (overflowed) { break; }
    for (var i = first; i < past; i++) { stretches[i + count] = stretches[i]; }
    first = past;
    past += count;
    let height = heights[u32(item.firstHeight) + level];
    search(height, ceiling);
    counts[index * HEIGHTS_PER_ITEM + level] = i32(past - first);
    ceiling = height + settings.flank.rimHeight;
  }
  if (overflowed) { counts[index * HEIGHTS_PER_ITEM] = NO_ROOM; }
}
