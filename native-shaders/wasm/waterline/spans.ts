// The blocked stretches of one line: disjoint, in order, each a near end and then a far end.

export const END_BYTES: usize = 24;
export const SPAN_BYTES: usize = 48;
/** Stretches nearer than this (mm) are one: the two triangles at an edge may round its contact differently. */
const CRACK: f64 = 1e-9;

/** See `Dexels` in engine/kernels/waterline/dexels.ts. */
@unmanaged
export class End {
  u: f64;
  nx: f32;
  ny: f32;
  nz: f32;
  triangle: i32;
}

export let firstSpan: usize = 0;
export let pastSpans: usize = 0;
/** A span found no room. The list is then incomplete, and the caller must try again with more. */
export let overflowed = false;
let limit: usize = 0;

/* @inline */ export function nearOf(span: usize): f64 {
  return load<f64>(span);
}

/* @inline */ export function farOf(span: usize): f64 {
  return load<f64>(span, END_BYTES);
}

/* @inline */ export function copyEnd(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  store<u64>(to, load<u64>(from, 16), 16);
}

/** Starts an empty list that may grow up to the address `past`. */
export function openSpans(address: usize, past: usize): void {
  firstSpan = pastSpans = address;
  limit = past;
  overflowed = false;
}

/** Leaves the list where it is and starts another behind it: a copy, or an empty one. */
export function nextSpans(copy: bool): void {
  const bytes = copy ? pastSpans - firstSpan : 0;
  if (bytes > limit - pastSpans) {
    overflowed = true;
    return;
  }
  for (let at: usize = 0; at < bytes; at += 16) v128.store(pastSpans + at, v128.load(firstSpan + at));
  firstSpan = pastSpans;
  pastSpans += bytes;
}

/** The first span that reaches `u`, or `pastSpans`. */
/* @inline */ export function spanReaching(u: f64): usize {
  let span = firstSpan;
  for (let stride = 8 * SPAN_BYTES; span + stride < pastSpans && farOf(span + stride) < u;) span += stride;
  while (span < pastSpans && farOf(span) < u) span += SPAN_BYTES;
  return span;
}

/** Adds the stretch between two ends. */
export function unite(near: End, far: End): void {
  const span = spanReaching(near.u - CRACK);
  let past = span;
  while (past < pastSpans && nearOf(past) <= far.u + CRACK) past += SPAN_BYTES;
  const fresh = past == span;
  if (fresh && limit - pastSpans < SPAN_BYTES) {
    overflowed = true;
    return;
  }
  const farthest = fresh || far.u > farOf(past - SPAN_BYTES) ? changetype<usize>(far) : past - END_BYTES;
  if (!fresh) copyEnd(span + END_BYTES, farthest);
  if (past != span + SPAN_BYTES) {
    if (past < pastSpans) memory.copy(span + SPAN_BYTES, past, pastSpans - past);
    pastSpans += span + SPAN_BYTES - past;
  }
  if (fresh) copyEnd(span + END_BYTES, farthest);
  if (fresh || near.u < nearOf(span)) copyEnd(span, changetype<usize>(near));
}
