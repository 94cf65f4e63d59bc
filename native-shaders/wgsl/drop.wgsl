// The drop cutter in f32; native-shaders/wasm/shared has the geometry's reasons. Follows tree.wgsl.
// A cutter grown by more than the rounding gives a height that is never too low. A shrunk one on the same triangle gives
// one that is never too high. Where the two disagree, as on a wall that the cutter grazes, the place is marked.

struct Underside {
  radius: f32,
  flat: f32,
  corner: f32,
  arcEnd: f32,
  arcTop: f32,
  coneSlope: f32,
  rimHeight: f32,
  rimNormalZ: f32,
}

struct Settings {
  grown: Underside,
  shrunk: Underside,
  skin: f32,
  floor: f32,
  agreement: f32,
  count: f32,
}

struct Rest {
  normal: vec3f,
  tip: f32,
}

@group(0) @binding(3) var<storage, read> settings: Settings;
@group(0) @binding(4) var<storage, read> places: array<vec2f>;
// The tip is -FAR on the floor, and FAR where it is in doubt.
@group(0) @binding(5) var<storage, read_write> rests: array<Rest>;

const PLACES_PER_ITEM = 8u;
const UP = vec3f(0, 0, 1);
const WALL = 1e-7;
const UPRIGHT = 1e-7;
// An edge with less slope than this counts as level.
const LEVEL = 1e-7;
const SETTLED = 1e-4;
const MOST_STEPS = 24;
const NONE = 0;

fn heightAt(cutter: Underside, offset: f32) -> f32 {
  let out = offset - cutter.flat;
  if (out <= 0) { return 0; }
  if (offset >= cutter.arcEnd) { return cutter.arcTop + (offset - cutter.arcEnd) * cutter.coneSlope; }
  return cutter.corner - sqrt(abs((cutter.corner - out) * (cutter.corner + out)));
}

fn touchOnTorus(cutter: Underside, across: f32, sine: f32, cos2: f32) -> f32 {
  let sin2 = sine * sine;
  let share = min(1, across / (cutter.flat + cutter.corner));
  var b = max((across - cutter.flat) / cutter.corner, sine * share * inverseSqrt(max(sin2, 1 - cos2 * share * share)));
  var inverse = inverseSqrt(sin2 + cos2 * b * b);
  for (var i = 0; i < MOST_STEPS; i++) {
    let growth = cutter.corner + cutter.flat * sin2 * inverse * inverse * inverse;
    let change = (across - b * (cutter.corner + cutter.flat * inverse)) / growth;
    b = clamp(b + change, b, 1);
    inverse = inverseSqrt(sin2 + cos2 * b * b);
    if (change <= SETTLED * b) { break; }
  }
  return (cutter.corner + cutter.flat * inverse) * sine * sqrt(abs((1 - b) * (1 + b)));
}

fn touchOnLine(cutter: Underside, across: f32, halfChord: f32, run: f32, rise: f32) -> f32 {
  if (rise <= LEVEL * run || halfChord == 0) { return 0; }
  if (cutter.coneSlope > 0) {
    let coneRise = cutter.coneSlope * run;
    if (rise >= coneRise) { return halfChord; }
    let along = across * rise * inverseSqrt((coneRise - rise) * (coneRise + rise));
    if (length(vec2f(along, across)) >= cutter.arcEnd) { return min(along, halfChord); }
  }
  if (cutter.corner == 0) { return sqrt(abs((cutter.flat - across) * (cutter.flat + across))); }
  let slope = normalize(vec2f(run, rise));
  if (cutter.flat == 0) {
    return min(halfChord, slope.y * sqrt(abs((cutter.corner - across) * (cutter.corner + across))));
  }
  return min(halfChord, touchOnTorus(cutter, across, slope.y, slope.x * slope.x));
}

// The ends are measured from the axis.
fn liftOverEdge(cutter: Underside, one: vec3f, other: vec3f, rest: Rest) -> Rest {
  let a = select(other, one, one.z <= other.z);
  let b = select(one, other, one.z <= other.z);
  if (b.z <= rest.tip) { return rest; }
  let run = distance(a.xy, b.xy);
  let rise = b.z - a.z;
  var point = b;
  var along = 0.0;
  if (run > UPRIGHT) {
    let u = (b.xy - a.xy) / run;
    let side = a.x * u.y - a.y * u.x;
    let across = abs(side);
    if (across > cutter.radius) { return rest; }
    let halfChord = sqrt((cutter.radius - across) * (cutter.radius + across));
    let start = dot(a.xy, u);
    let end = dot(b.xy, u);
    if (start > halfChord || end < -halfChord) { return rest; }
    let touch = touchOnLine(cutter, across, halfChord, run, rise);
    if (touch < end && touch > start) {
      along = touch;
      point = vec3f(along * u + side * vec2f(u.y, -u.x), a.z + rise * (along - start) / (end - start));
    } else if (touch < end) {
      point = a;
    }
  } else if (length(b.xy) > cutter.radius) {
    return rest;
  }

  let offset = length(point.xy);
  let under = heightAt(cutter, offset);
  let tip = point.z - under;
  if (tip <= rest.tip) { return rest; }
  // The normal's level and upward parts.
  var lean = vec2f(select(0, offset - cutter.flat, cutter.corner > 0), cutter.corner - under);
  if (along > 0) {
    lean = vec2f(rise * offset, run * along);
  } else if (offset > cutter.arcEnd && cutter.coneSlope > 0) {
    lean = vec2f(cutter.coneSlope, 1);
  }
  if (lean.x <= 0 || offset < UPRIGHT) { return Rest(UP, tip); }
  return Rest(normalize(vec3f(point.xy * (-lean.x / offset), lean.y) / max(lean.x, lean.y)), tip);
}

fn crossOf(u: vec2f, v: vec2f) -> f32 {
  return u.x * v.y - u.y * v.x;
}

fn liftOver(cutter: Underside, child: i32, place: vec2f, before: Rest) -> Rest {
  let t = triangles[~child];
  let axis = vec3f(place, 0);
  var corners = array(t.a - axis, t.b - axis, t.c - axis);
  let a = corners[0].xy;
  let b = corners[1].xy;
  let c = corners[2].xy;
  if (t.nz > WALL) {
    let n = vec3f(t.nx, t.ny, t.nz);
    let level = length(n.xy);
    let onRim = n.z < cutter.rimNormalZ;
    let offset = select(cutter.flat + cutter.corner * level, cutter.radius, onRim);
    let under = select(cutter.corner * (1 - n.z), cutter.rimHeight, onRim);
    let tip = t.a.z + (dot(n.xy, a) + offset * level) / n.z - under;
    if (tip <= before.tip) { return before; }
    let p = n.xy * (-offset / max(level, 1e-15));
    let areas = vec3f(crossOf(b - a, p - a), crossOf(c - b, p - b), crossOf(a - c, p - c));
    // Rounding can put any point on a sliver's line inside it, so the bounds have a say too.
    let inBounds = all(p >= min(a, min(b, c))) && all(p <= max(a, max(b, c)));
    if (inBounds && (all(areas > vec3f(0)) || all(areas < vec3f(0)))) { return Rest(n, tip); }
  }
  var rest = before;
  for (var i = 0; i < 3; i++) { rest = liftOverEdge(cutter, corners[i], corners[(i + 1) % 3], rest); }
  return rest;
}

// Which children's boxes the cutter would cut into with its tip at this height.
fn reaches(cutter: Underside, node: Node, place: vec2f, tip: f32) -> vec4<bool> {
  let gapX = max(vec4f(0), max(node.minX - place.x, place.x - node.maxX));
  let gapY = max(vec4f(0), max(node.minY - place.y, place.y - node.maxY));
  let above = clamp(node.maxZ - tip, vec4f(0), vec4f(cutter.rimHeight));
  let onArc = min(above, vec4f(cutter.arcTop));
  var reach = cutter.flat + sqrt(onArc * (2 * cutter.corner - onArc));
  if (cutter.coneSlope > 0) { reach += (above - onArc) / cutter.coneSlope; }
  return (node.maxZ > vec4f(tip)) & (gapX * gapX + gapY * gapY <= reach * reach);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let item = span.first + id.x;
  if (item >= span.end) { return; }
  let cutter = settings.grown;
  var stack: array<i32, STACK>;
  var contact = NONE;
  for (var i = item * PLACES_PER_ITEM; i < min((item + 1) * PLACES_PER_ITEM, u32(settings.count)); i++) {
    let place = places[i];
    // The grown cutter's own tip, which is a skin below the real one.
    var rest = Rest(UP, settings.floor - settings.skin);
    let seed = contact;
    contact = NONE;
    stack[0] = 0;
    stack[1] = seed;
    for (var top = select(2, 1, seed == NONE); top > 0;) {
      top--;
      let child = stack[top];
      if (child < 0) {
        let lifted = liftOver(cutter, child, place, rest);
        if (lifted.tip > rest.tip) { contact = child; }
        rest = lifted;
        continue;
      }
      let node = nodes[child];
      let hits = reaches(cutter, node, place, rest.tip) & (node.children != vec4i(seed));
      for (var lane = 0; lane < 4; lane++) {
        if (hits[lane]) {
          stack[top] = node.children[lane];
          top++;
        }
      }
    }

    var tip = -FAR;
    if (contact != NONE) {
      let least = liftOver(settings.shrunk, contact, place, Rest(UP, settings.floor + settings.skin)).tip;
      tip = rest.tip + settings.skin;
      if (tip - (least - settings.skin) > settings.agreement) { tip = FAR; }
    }
    rests[i] = Rest(rest.normal, tip);
  }
}
