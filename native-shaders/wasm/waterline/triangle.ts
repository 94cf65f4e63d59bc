// The stretch of a line that one triangle blocks. The triangle's sum with the cutter is convex, so there is only one.
// A `side` is +1 for the stretch's far end and −1 for its near end, which is found by mirroring u.
import { Triangle } from '../shared/tree-layout';
import { contactH, contactV, contactW, creaseRise, pushEdge, reach, setContact } from './edge';
import { support } from './flank';
import { alongX, alongY, flank, lineV, lineZ } from './line';
import { End } from './spans';

/** Seen along the line, a face with less area than this (mm²) is left to its edges: its inside test is all rounding. */
const LEAST_AREA: f64 = 1e-11;
/** Keeps a direction in the level part of a normal that points straight up. */
const LEAST_LEVEL: f64 = 1e-9;

let triangle = changetype<Triangle>(0);
let onFace = false;
// Its corners in the line's frame.
let au: f64 = 0;
let av: f64 = 0;
let ah: f64 = 0;
let bu: f64 = 0;
let bv: f64 = 0;
let bh: f64 = 0;
let cu: f64 = 0;
let cv: f64 = 0;
let ch: f64 = 0;

/** Returns whether any of it lies above the tip. */
/* @inline */ export function setTriangle(t: Triangle): bool {
  triangle = t;
  au = t.ax * alongX + t.ay * alongY;
  bu = t.bx * alongX + t.by * alongY;
  cu = t.cx * alongX + t.cy * alongY;
  av = t.ay * alongX - t.ax * alongY - lineV;
  bv = t.by * alongX - t.bx * alongY - lineV;
  cv = t.cy * alongX - t.cx * alongY - lineV;
  ah = t.az - lineZ;
  bh = t.bz - lineZ;
  ch = t.cz - lineZ;
  return ah > 0 || bh > 0 || ch > 0;
}

/** Whether a plane with this normal, whose level part has the length `level`, parts the triangle from the tip at u. */
/* @inline */ function parted(u: f64, nu: f64, nv: f64, nh: f64, level: f64): bool {
  const limit = nu * u - support(flank, level, nh);
  const a = nu * au + nv * av + nh * ah <= limit;
  const b = nu * bu + nv * bv + nh * bh <= limit;
  const c = nu * cu + nv * cv + nh * ch <= limit;
  return (i32(a) & i32(b) & i32(c)) != 0;
}

/** A quick proof that the triangle blocks nothing beyond `u` on this side. False means only that none was found. */
/* @inline */ export function clearBeyond(u: f64, side: f64): bool {
  const nu = u - (au + bu + cu) * (1.0 / 3);
  const nv = (av + bv + cv) * (-1.0 / 3);
  if (nu * side <= 0) return false;
  // The plane faces from the triangle's middle to the nearest of the cutter.
  const h = (ah + bh + ch) * (1.0 / 3);
  const level = sqrt(nu * nu + nv * nv);
  let up = h < flank.rimHeight ? level * flank.tanTaper : 0;
  if (h < flank.arcHeight && level > flank.flat) {
    const toArc = flank.flat > 0 ? ((flank.corner - h) * level) / (level - flank.flat) : flank.corner - h;
    if (toArc > up) up = toArc;
  }
  return parted(u, nu, nv, up, level);
}

/** The face's normal fixes the contact's v and h, so it touches if the triangle, seen along the line, holds them. */
/* @inline */ function pushFace(side: f64): bool {
  const nu = (triangle.nx * alongX + triangle.ny * alongY) * side;
  if (nu <= 0) return false;
  const nv = triangle.ny * alongX - triangle.nx * alongY;
  const level = sqrt(nu * nu + nv * nv);
  const onArc = triangle.nz >= flank.sinTaper;
  const out = (onArc ? flank.flat + flank.corner * level : flank.radius) / level;
  const h = onArc ? flank.corner * (1 - triangle.nz) : flank.rimHeight;
  const v = -out * nv;
  const a = (bv - v) * (ch - h) - (bh - h) * (cv - v);
  const b = (cv - v) * (ah - h) - (ch - h) * (av - v);
  const c = (av - v) * (bh - h) - (ah - h) * (bv - v);
  const area = a + b + c;
  if (a * area < 0 || b * area < 0 || c * area < 0 || abs(area) < LEAST_AREA) return false;
  setContact(side * (au + (b * (bu - au) + c * (cu - au)) / area), out * nu, v, h);
  return true;
}

/** The u of the blocked stretch's end on this side; infinite, toward the other side, where nothing is blocked. */
export function push(side: f64): f64 {
  onFace = pushFace(side);
  if (!onFace) {
    setContact(-Infinity, 0, 0, 0);
    pushEdge(side * au, av, ah, side * bu, bv, bh);
    pushEdge(side * bu, bv, bh, side * cu, cv, ch);
    pushEdge(side * cu, cv, ch, side * au, av, ah);
  }
  return side * reach;
}

/** After `push`: how far back from that end its contact alone blocks the line. */
/* @inline */ export function contactWidth(): f64 {
  return 2 * contactW;
}

/** After `push`: writes the end that it found. */
export function describe(end: End, side: f64, index: i32): void {
  end.u = side * reach;
  end.triangle = index;
  if (onFace) {
    end.nx = <f32>triangle.nx;
    end.ny = <f32>triangle.ny;
    end.nz = <f32>triangle.nz;
    return;
  }
  let level: f64 = 1;
  let up = creaseRise >= 0 ? creaseRise : contactH < flank.rimHeight ? flank.tanTaper : 0;
  if (contactH < flank.arcHeight) {
    level = sqrt(abs(contactH * (2 * flank.corner - contactH))) + LEAST_LEVEL;
    up = flank.corner - contactH;
  }
  const size = sqrt(level * level + up * up);
  const w = contactW + LEAST_LEVEL;
  const scale = level / (size * sqrt(w * w + contactV * contactV));
  end.nx = <f32>(scale * (side * w * alongX + contactV * alongY));
  end.ny = <f32>(scale * (side * w * alongY - contactV * alongX));
  end.nz = <f32>(up / size);
}
