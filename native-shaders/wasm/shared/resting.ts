// One cutter over one place, lifted by each triangle that it is shown. The tip's height over a point of a triangle is
// concave in that point, so its maximum is on the face, or else on an edge beyond which the face's contact lies.
import { Triangle } from './tree-layout';
import { heightAt, supportOf, touchOnLine, Underside } from './underside';

/** A normal with less z than this is a wall's. A wall is so thin in plan that its edges stand for it. */
const WALL: f64 = 1e-7;
/** An edge shorter than this in plan, mm, is upright, and its top stands for it. */
const UPRIGHT: f64 = 1e-12;
/** Neighbours that share the contact lift the cutter by rounding alone. Lifts below this, mm, are not looked for. */
const TIE: f64 = 1e-10;

let cutter = changetype<Underside>(0);
let x: f64 = 0;
let y: f64 = 0;
export let tip: f64 = 0;
export let normalX: f64 = 0;
export let normalY: f64 = 0;
export let normalZ: f64 = 0;
/** The cutter lies wholly above the plane of points p with normal · (p − tip) = `tangent`. */
let tangent: f64 = 0;

/* @inline */ export function restOnFloor(underside: Underside, placeX: f64, placeY: f64, floor: f64): void {
  cutter = underside;
  x = placeX;
  y = placeY;
  rest(floor, 0, 0, 1, 0);
}

/* @inline */ function rest(height: f64, nx: f64, ny: f64, nz: f64, support: f64): void {
  tip = height;
  normalX = nx;
  normalY = ny;
  normalZ = nz;
  // A cutter that grazes a wall may graze it higher up too, so that plane rules nothing out.
  tangent = nz > WALL ? TIE * nz - support : -Infinity;
}

/** Rests on the point (px, py) from the axis, with a normal that leans toward the axis by `level` to `up`. */
function restAt(height: f64, px: f64, py: f64, offset: f64, level: f64, up: f64): void {
  if (level <= 0 || offset == 0) return rest(height, 0, 0, 1, 0);
  const scale = 1 / sqrt(level * level + up * up);
  const inward = (-level * scale) / offset;
  rest(height, px * inward, py * inward, up * scale, supportOf(cutter, level * scale, up * scale));
}

/** The edge climbs from a to b; x and y are from the axis. */
function liftOverEdge(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64): void {
  const dx = bx - ax;
  const dy = by - ay;
  const rise = bz - az;
  const run2 = dx * dx + dy * dy;
  const radius = cutter.radius;
  let px = bx;
  let py = by;
  let pz = bz;
  let run: f64 = 0;
  let along: f64 = 0;
  if (run2 > UPRIGHT * UPRIGHT) {
    run = sqrt(run2);
    const ux = dx / run;
    const uy = dy / run;
    const side = ax * uy - ay * ux;
    const across = abs(side);
    if (across > radius) return;
    const halfChord = sqrt((radius - across) * (radius + across));
    const start = ax * ux + ay * uy;
    const end = bx * ux + by * uy;
    if (start > halfChord || end < -halfChord) return;
    along = end <= 0 ? 0 : touchOnLine(cutter, across, halfChord, run, rise);
    if (along >= end) along = 0;
    else if (along <= start) {
      px = ax;
      py = ay;
      pz = az;
      along = 0;
    } else {
      px = along * ux + side * uy;
      py = along * uy - side * ux;
      pz = az + (rise * (along - start)) / (end - start);
    }
  } else if (px * px + py * py > radius * radius) return;

  const offset = sqrt(px * px + py * py);
  const under = heightAt(cutter, offset);
  const height = pz - under;
  if (height <= tip) return;
  // Part way up an edge the normal is square to it, which also settles it at the cutter's sharp corners.
  if (along > 0) restAt(height, px, py, offset, rise * offset, run * along);
  else if (offset > cutter.arcEnd && cutter.coneSlope > 0) restAt(height, px, py, offset, cutter.coneSlope, 1);
  else restAt(height, px, py, offset, cutter.corner > 0 ? offset - cutter.flat : 0, cutter.corner - under);
}

/* @inline */ function liftOverSide(ax: f64, ay: f64, az: f64, bx: f64, by: f64, bz: f64): void {
  if (az <= bz) liftOverEdge(ax, ay, az, bx, by, bz);
  else liftOverEdge(bx, by, bz, ax, ay, az);
}

/* @inline */ function isAboveTangent(px: f64, py: f64, pz: f64): i32 {
  return <i32>!(normalX * px + normalY * py + normalZ * (pz - tip) <= tangent);
}

/** Raises `tip` until the cutter clears the triangle. */
/* @inline */ export function liftOver(t: Triangle): void {
  const ax = t.ax - x;
  const ay = t.ay - y;
  const bx = t.bx - x;
  const by = t.by - y;
  const cx = t.cx - x;
  const cy = t.cy - y;
  // The tangent plane rules out the neighbours on a convex surface, and their own planes do so on a concave one.
  const a = isAboveTangent(ax, ay, t.az);
  const b = isAboveTangent(bx, by, t.bz);
  const c = isAboveTangent(cx, cy, t.cz);
  if (!(a | b | c)) return;
  let ab = a | b;
  let bc = b | c;
  let ca = c | a;

  const nx = t.nx;
  const ny = t.ny;
  const nz = t.nz;
  if (nz > WALL) {
    const level = sqrt(nx * nx + ny * ny);
    const support = supportOf(cutter, level, nz);
    const depth = nx * ax + ny * ay + support;
    if (depth + nz * (t.az - tip) <= 0) return;
    const offset = nz < cutter.rimNormalZ ? cutter.radius : cutter.flat + cutter.corner * level;
    const outward = level > 0 ? -offset / level : 0;
    const px = nx * outward;
    const py = ny * outward;
    const areaAB = (bx - ax) * (py - ay) - (by - ay) * (px - ax);
    const areaBC = (cx - bx) * (py - by) - (cy - by) * (px - bx);
    const areaCA = (ax - cx) * (py - cy) - (ay - cy) * (px - cx);
    const winding = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const beyondAB = <i32>(areaAB * winding < 0);
    const beyondBC = <i32>(areaBC * winding < 0);
    const beyondCA = <i32>(areaCA * winding < 0);
    if (!(beyondAB | beyondBC | beyondCA)) return rest(t.az + depth / nz, nx, ny, nz, support);
    ab &= beyondAB;
    bc &= beyondBC;
    ca &= beyondCA;
  }
  if (ab) liftOverSide(ax, ay, t.az, bx, by, t.bz);
  if (bc) liftOverSide(bx, by, t.bz, cx, cy, t.cz);
  if (ca) liftOverSide(cx, cy, t.cz, ax, ay, t.az);
}
