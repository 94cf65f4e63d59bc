// What playback's stock remembers of each end of a ray: the surface's outward normal there, and who cut it.
//
// A brick's marks follow it: a u32 for each of the 8 cells of each ray. Its low 22 bits are the normal, as two signed
// coordinates on an unfolded octahedron, and its high 10 are the label. 0 is a face of the uncut block.
import { BRICK_BYTES, Lattice } from './layout';
import { materialBetween } from './ray';

const UNIT: f64 = 1023;
const HIGHEST_LABEL: u32 = 1023;
/** A cut that moves an end by fewer steps than this (a few µm) has only brushed it, and leaves its mark alone. */
const BRUSHED = 40;

/** Only playback's module ever sets this, so the compiler leaves all that depends on it out of the planner's. */
export let recording: bool = false;
let label: u32 = 0;
let changes: usize = 0;

/** Later cuts will mark what they leave with `by`, and set a byte in `changed` for each entry of the table they alter. */
export function record(by: u32, changed: usize): void {
  recording = true;
  label = min(by, HIGHEST_LABEL);
  changes = changed;
}

/* @inline */ export function noteChange(lattice: Lattice, entry: usize): void {
  store<u8>(changes + ((entry - lattice.table) >> 2), 1);
}

/* @inline */ export function markAt(brick: usize, family: i32, ray: i32, place: i32): usize {
  return brick + BRICK_BYTES + 4 * <usize>(512 * family + 8 * ray + (place >> 13));
}

export function packMark(x: f64, y: f64, z: f64, by: u32): u32 {
  const scale = UNIT / (abs(x) + abs(y) + abs(z) + 1e-300);
  const a = z >= 0 ? x * scale : copysign(UNIT - abs(y) * scale, x);
  const b = z >= 0 ? y * scale : copysign(UNIT - abs(x) * scale, y);
  return ((<i32>nearest(a)) & 2047) | (((<i32>nearest(b)) & 2047) << 11) | (by << 22);
}

/* @inline */ export function labelOf(mark: u32): i32 {
  return mark >>> 22;
}

/** As f32x4, not of unit length. */
/* @inline */ export function normalOf(mark: u32): v128 {
  const a = <f32>((<i32>(mark << 21)) >> 21);
  const b = <f32>((<i32>(mark << 10)) >> 21);
  const z = <f32>UNIT - abs(a) - abs(b);
  const fold = max<f32>(0, -z);
  return f32x4(a - copysign(fold, a), b - copysign(fold, b), z, 0);
}

/** Call it before the stretch from `end` to `other` is taken out of the ray. */
export function markCut(brick: usize, family: i32, ray: i32, end: i32, other: i32, x: f64, y: f64, z: f64): void {
  const from = other > end ? end : end - BRUSHED;
  const depth = materialBetween(brick, family, ray, from, from + BRUSHED);
  const changesCell = from >> 13 != (from + BRUSHED) >> 13;
  if (depth == BRUSHED || (depth > 0 && changesCell))
    store<u32>(markAt(brick, family, ray, end), packMark(x, y, z, label));
}
