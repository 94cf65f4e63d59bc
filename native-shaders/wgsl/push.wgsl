// The last place on a level line at which a cutter touches a triangle, in f32. Points are (u, v, h): along the line, to
// its left and above the tip. native-shaders/wasm/waterline has the geometry's reasons.

struct Flank {
  radius: f32,
  flat: f32,
  corner: f32,
  sinTaper: f32,
  tanTaper: f32,
  arcHeight: f32,
  arcRadius: f32,
  rimHeight: f32,
}

struct Contact {
  // Not of unit length.
  normal: vec3f,
  // The tip's u, and how far behind it the contact lies.
  reach: f32,
  w: f32,
}

const NO_CONTACT = Contact(vec3f(1, 0, 0), -FAR, 0);
// The endless line's best place, as t and w, where there is none. Any other negative w is yet to be found from t.
const NOWHERE = vec2f(0, -2);
// As a share of the cutter's radius: a few roundings.
const ARC_TOLERANCE = 4e-7;
const MOST_STEPS = 32;
// Keeps a direction in the level part of a normal that points straight up.
const LEAST_LEVEL = 1e-9;
// As a share of the products that make it up: below this, an area is all rounding.
const LEAST_AREA = 1e-5;
// A divisor is kept above this, since WGSL promises nothing about infinities.
const TINY = 1e-24;

fn radiusAt(flank: Flank, height: f32) -> f32 {
  if (height >= flank.rimHeight) { return flank.radius; }
  if (height >= flank.arcHeight) { return flank.arcRadius + (height - flank.arcHeight) * flank.tanTaper; }
  return flank.flat + sqrt(max(0, height * (2 * flank.corner - height)));
}

fn ratio(above: f32, below: f32) -> f32 {
  return above / select(min(below, -TINY), max(below, TINY), below >= 0);
}

// The best t and its w, where w² = a·t² + 2b·t + c.
fn bestOnQuadric(du: f32, a: f32, b: f32, c: f32, discriminant: f32) -> vec2f {
  if (a >= 0 && (du >= 0 || du * du <= a)) { return vec2f(1, -1); }
  if (discriminant < 0) { return NOWHERE; }
  let squared = ratio(discriminant, du * du - a);
  let w = sqrt(squared);
  let sum = b - du * w;
  if (sum * sum > abs(a) * (squared + abs(c))) { return vec2f(ratio(squared - c, sum), w); }
  return vec2f(select(ratio(-du * w - b, a), 0, a == 0), w);
}

fn bestOnTorus(flank: Flank, start: vec3f, run: vec3f) -> vec2f {
  let across = length(run.yz);
  if (across * across < TINY) { return vec2f(select(0.0, 1, run.x > 0), -1); }
  let along = normalize(run);
  let m = vec3f(0, -run.z, run.y) / across;
  let e = vec3f(across / length(run), -m.z * along.x, m.y * along.x);
  let goal = m.z * (flank.corner - start.z) - m.y * start.y;
  let widest = flank.corner + flank.flat * abs(m.y);
  if (abs(goal) >= widest) { return NOWHERE; }
  var bracket = vec2f(-1, 1);
  var x = goal / widest;
  var h = 0.0;
  for (var i = 0; i < MOST_STEPS; i++) {
    let n = x * m + sqrt(max(0, (1 - x) * (1 + x))) * e;
    let inverse = inverseSqrt(max(TINY, dot(n.xy, n.xy)));
    let miss = flank.corner * x + flank.flat * m.y * n.y * inverse - goal;
    h = flank.corner * (1 - n.z);
    if (abs(miss) < ARC_TOLERANCE * flank.radius) {
      let out = flank.corner + flank.flat * inverse;
      return vec2f(dot(vec2f(-out * n.y, h) - start.yz, run.yz) / (across * across), out * n.x);
    }
    bracket = select(vec2f(x, bracket.y), vec2f(bracket.x, x), miss > 0);
    let tilt = along.z * inverse;
    let next = x - miss / (flank.corner + flank.flat * tilt * tilt * inverse);
    x = select((bracket.x + bracket.y) / 2, next, next > bracket.x && next < bracket.y && (i < 6 || i % 2 == 1));
  }
  return vec2f(ratio(h - start.z, run.z), -1);
}

// Zone 0 is the corner's arc, 1 the tapered side and 2 the cylinder.
fn bestInZone(flank: Flank, zone: i32, start: vec3f, run: vec3f) -> vec2f {
  if (zone == 0 && flank.flat > 0) { return bestOnTorus(flank, start, run); }
  let first = select(flank.radius, flank.arcRadius + (start.z - flank.arcHeight) * flank.tanTaper, zone == 1);
  let growth = select(0, run.z * flank.tanTaper, zone == 1);
  let root = first * run.y - growth * start.y;
  var terms = vec4f(growth * growth, first * growth, first * first, root * root);
  if (zone == 0) {
    let below = flank.corner - start.z;
    let aside = start.y * run.z + below * run.y;
    let widest = flank.corner * length(run.yz);
    terms = vec4f(-run.z * run.z, below * run.z, start.z * (flank.corner + below), (widest - aside) * (widest + aside));
  }
  terms -= vec4f(run.y * run.y, start.y * run.y, start.y * start.y, 0);
  return bestOnQuadric(run.x, terms.x, terms.y, terms.z, terms.w);
}

fn pushEdge(flank: Flank, one: vec3f, other: vec3f, before: Contact) -> Contact {
  let a = select(other, one, one.z <= other.z);
  let b = select(one, other, one.z <= other.z);
  var best = before;
  if (min(a.y, b.y) > flank.radius || max(a.y, b.y) < -flank.radius) { return best; }
  let bounds = vec4f(0, flank.arcHeight, flank.rimHeight, FAR);
  for (var zone = 0; zone < 3; zone++) {
    let low = bounds[zone];
    let high = bounds[zone + 1];
    if (low == high || b.z < low || a.z > high) { continue; }
    // Only the part in the zone, which also keeps the squares small.
    var start = a;
    var end = b;
    if (a.z < low) { start = vec3f(a.xy + (b.xy - a.xy) * ((low - a.z) / (b.z - a.z)), low); }
    if (b.z > high) { end = vec3f(a.xy + (b.xy - a.xy) * ((high - a.z) / (b.z - a.z)), high); }
    let run = end - start;
    let found = bestInZone(flank, zone, start, run);
    if (found.y == NOWHERE.y) { continue; }

    let point = select(select(start + found.x * run, start, found.x <= 0), end, found.x >= 1);
    var w = found.y;
    if (w < 0 || found.x <= 0 || found.x >= 1) {
      let radius = radiusAt(flank, point.z);
      if (abs(point.y) > radius) { continue; }
      w = sqrt((radius - point.y) * (radius + point.y));
    }
    if (point.x + w <= best.reach) { continue; }

    let outward = normalize(vec2f(w + LEAST_LEVEL, -point.y));
    var lean = vec2f(1, select(0, flank.tanTaper, point.z < flank.rimHeight));
    if (point.z < flank.arcHeight) {
      lean = vec2f(sqrt(abs(point.z * (2 * flank.corner - point.z))) + LEAST_LEVEL, flank.corner - point.z);
    } else if ((point.z == low && a.z < low) || (point.z == high && b.z > high)) {
      // On a crease of the cutter, the edge decides.
      let rise = ratio(-dot(outward, b.xy - a.xy), b.z - a.z);
      lean.y = clamp(rise, lean.y, select(1 / LEAST_LEVEL, flank.tanTaper, point.z > 0));
    }
    best = Contact(vec3f(outward * lean.x, lean.y), point.x + w, w);
  }
  return best;
}

// `n` is the triangle's unit normal.
fn pushTriangle(flank: Flank, a: vec3f, b: vec3f, c: vec3f, n: vec3f) -> Contact {
  if (n.x > LEAST_LEVEL) {
    let level = length(n.xy);
    let onArc = n.z >= flank.sinTaper;
    let out = select(flank.radius, flank.flat + flank.corner * level, onArc) / level;
    let touch = vec2f(-out * n.y, select(flank.rimHeight, flank.corner * (1 - n.z), onArc));
    let v = vec3f(a.y, b.y, c.y) - touch.x;
    let h = vec3f(a.z, b.z, c.z) - touch.y;
    let areas = cross(v, h);
    let area = areas.x + areas.y + areas.z;
    if (all(areas * sign(area) >= vec3f(0)) && abs(area) > LEAST_AREA * dot(abs(v), abs(h.yzx) + abs(h.zxy))) {
      return Contact(n, a.x + (areas.y * (b.x - a.x) + areas.z * (c.x - a.x)) / area + out * n.x, out * n.x);
    }
  }
  var corners = array(a, b, c);
  var best = NO_CONTACT;
  for (var i = 0; i < 3; i++) { best = pushEdge(flank, corners[i], corners[(i + 1) % 3], best); }
  return best;
}
