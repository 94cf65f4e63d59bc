// The last place on a line at which the cutter touches an edge.
//
// A point (u, v, h) blocks the tip up to u + w, where w = √(radius(h)² − v²). That is concave along an edge, so its
// maximum on a stretch is the maximum on the endless line, clamped. Each zone of the cutter is solved by itself.
import { radiusAt } from './flank';
import { flank } from './line';

/** The farthest contact so far: the tip's u, how far behind it the contact lies, and the contact's v and h. */
export let reach: f64 = 0;
export let contactW: f64 = 0;
export let contactV: f64 = 0;
export let contactH: f64 = 0;
/** Where the edge crosses a crease of the cutter, the normal's rise per unit of its level part; else −1. */
export let creaseRise: f64 = 0;

/** The arc's contact is solved to this, mm: far below anything that matters, and well above rounding. */
const ARC_TOLERANCE: f64 = 1e-11;
/** Only a nearly level edge against the flat of the cutter takes longer. */
const MOST_STEPS = 48;

// The edge: its lower end, and the step to its upper end.
let u0: f64 = 0;
let v0: f64 = 0;
let h0: f64 = 0;
let du: f64 = 0;
let dv: f64 = 0;
let dh: f64 = 0;

/* @inline */ export function setContact(u: f64, w: f64, v: f64, h: f64): void {
  reach = u + w;
  contactW = w;
  contactV = v;
  contactH = h;
  creaseRise = -1;
}

/** Takes the endless line's best place `t` within a zone's heights. A negative `w` is yet to be found. */
function touch(t: f64, w: f64, low: f64, high: f64): void {
  let h = h0 + t * dh;
  if (w >= 0 && t > 0 && t < 1 && h >= low && h <= high) {
    if (u0 + t * du + w > reach) setContact(u0 + t * du, w, v0 + t * dv, h);
    return;
  }
  t = t >= 1 ? 1 : t > 0 ? t : 0;
  h = h0 + t * dh;
  const crossing = h < low || h > high;
  if (crossing) {
    h = h < low ? low : high;
    t = (h - h0) / dh;
  }
  const v = v0 + t * dv;
  const radius = radiusAt(flank, h);
  if (abs(v) > radius) return;
  w = sqrt(radius * radius - v * v);
  if (u0 + t * du + w <= reach) return;
  setContact(u0 + t * du, w, v, h);
  if (!crossing || radius == 0) return;
  const least = h < flank.rimHeight ? flank.tanTaper : 0;
  const most = h > 0 ? flank.tanTaper : Infinity;
  creaseRise = min(max((v * dv - w * du) / (radius * dh), least), most);
}

/** A zone in which w² = a·t² + 2b·t + c: a cylinder, a cone or a sphere. b² − ac would lose digits if found here. */
function pushQuadric(a: f64, b: f64, c: f64, discriminant: f64, low: f64, high: f64): void {
  if (a >= 0 && (du >= 0 || du * du <= a)) {
    touch(1, 0, low, high);
    return;
  }
  if (discriminant < 0) return;
  const squared = discriminant / (du * du - a);
  const w = sqrt(squared);
  // Two forms of one root. The one with `a` below the line fails where the edge runs along a cone's side.
  const sum = b - du * w;
  touch(sum * sum > abs(a) * (squared + abs(c)) ? (squared - c) / sum : -(du * w + b) / a, w, low, high);
}

/**
 * The corner of a bull nose. The contact's normal is square to the edge: x·m + √(1 − x²)·e, with m square to the line
 * too. The contact's offset along m grows with x, at the rate of the outline's radius of curvature.
 */
function pushTorus(): void {
  const across = sqrt(dv * dv + dh * dh);
  if (across == 0) {
    touch(du > 0 ? 1 : 0, 0, 0, flank.arcHeight);
    return;
  }
  const flat = flank.flat;
  const corner = flank.corner;
  const length = sqrt(du * du + across * across);
  const mv = -dh / across;
  const mh = dv / across;
  const eu = across / length;
  const ev = (-mh * du) / length;
  const eh = (mv * du) / length;
  const target = mh * (corner - h0) - mv * v0;
  const widest = corner + flat * abs(mv);
  if (abs(target) >= widest) return;

  const bend = (flat * dh * dh) / (length * length);
  let below: f64 = -1;
  let above: f64 = 1;
  let x = target / widest;
  for (let step = 0; ; step++) {
    const y = sqrt(1 - x * x);
    const nu = y * eu;
    const nv = x * mv + y * ev;
    const inverse = 1 / sqrt(nu * nu + nv * nv);
    const miss = corner * x + flat * mv * nv * inverse - target;
    const h = corner * (1 - x * mh - y * eh);
    if (step == MOST_STEPS) {
      // The contact leaps across the flat within a rounding of x, but its height hardly changes.
      touch((h - h0) / dh, -1, 0, flank.arcHeight);
      return;
    }
    if (abs(miss) < ARC_TOLERANCE) {
      const out = corner + flat * inverse;
      touch(((-out * nv - v0) * dv + (h - h0) * dh) / (across * across), out * nu, 0, flank.arcHeight);
      return;
    }
    if (miss > 0) above = x;
    else below = x;
    const next = x - miss / (corner + bend * inverse * inverse * inverse);
    // Newton's steps can hop to and fro over a steep stretch, so some of the later ones bisect.
    x = next > below && next < above && (step < 6 || step & 1) ? next : (below + above) / 2;
  }
}

/** Moves the farthest contact on to this edge, if the edge blocks the tip beyond it. */
export function pushEdge(au: f64, av: f64, ah: f64, bu: f64, bv: f64, bh: f64): void {
  const rising = ah <= bh;
  const top = rising ? bh : ah;
  const radius = flank.radius;
  if (top <= 0 || (av > radius && bv > radius) || (av < -radius && bv < -radius)) return;
  u0 = rising ? au : bu;
  v0 = rising ? av : bv;
  h0 = rising ? ah : bh;
  du = rising ? bu - au : au - bu;
  dv = rising ? bv - av : av - bv;
  dh = top - h0;

  const a = -dv * dv;
  const b = -v0 * dv;
  const c = -v0 * v0;
  const arcHeight = flank.arcHeight;
  const rimHeight = flank.rimHeight;
  if (top >= rimHeight) pushQuadric(a, b, c + radius * radius, -a * radius * radius, rimHeight, Infinity);
  if (h0 >= rimHeight) return;
  if (rimHeight > arcHeight && top >= arcHeight) {
    const first = flank.arcRadius + (h0 - arcHeight) * flank.tanTaper;
    const growth = dh * flank.tanTaper;
    const root = first * dv - growth * v0;
    pushQuadric(a + growth * growth, b + first * growth, c + first * first, root * root, arcHeight, rimHeight);
  }
  if (h0 >= arcHeight || arcHeight == 0) return;
  if (flank.flat > 0) {
    pushTorus();
    return;
  }
  const corner = flank.corner;
  const below = corner - h0;
  const aside = v0 * dh + below * dv;
  const discriminant = corner * corner * (dh * dh - a) - aside * aside;
  pushQuadric(a - dh * dh, b + below * dh, c + h0 * (corner + below), discriminant, 0, arcHeight);
}
