// The nodes of one chunk, and where the surface crosses the edges between them.
//
// A node is where three rays meet: the centre of one of the stock's cells. A chunk owns the edges that leave its
// SIDE³ nodes, and sees one node more all round, so its own are numbered from 1. Places are in pitches.
import { CELLS, EMPTY, FULL, Lattice, liveRays, RAY_END, tableEntry } from '../stock/layout';
import { labelOf, markAt, normalOf } from '../stock/marks';
import { endAt, unpackRay } from '../stock/ray';
import { distanceToPart } from './distance';
import { alongAxis, dot, unit } from './vectors';

export const SIDE = 32;
export const SEEN = SIDE + 2;
export const NODES = SEEN * SEEN * SEEN;
const STEPS_PER_CELL = 8192;

export const CROSSING_BYTES: usize = 32;

@unmanaged
export class Crossing {
  /** Outward and of unit length, or zero where it is not known. */
  normal: v128;
  /** How far along its edge, from 0 to 1. */
  share: f32;
  /** The mark's label, or the distance to the part. */
  value: f32;
}

// In a task's workspace: a u64 for each row of nodes along X, with a bit where there is material; the address of the
// crossing on each edge, which means something only where the edge's nodes differ; then the crossings.
const EDGES: usize = 16384;
const CROSSINGS: usize = EDGES + 12 * NODES;
export const CHUNK_BYTES: usize = CROSSINGS + 3 * NODES * CROSSING_BYTES;

let lattice: Lattice = changetype<Lattice>(0);
let workspace: usize = 0;
/** The lattice's numbers for the chunk's node (0, 0, 0). */
export let firstX: i32 = 0;
export let firstY: i32 = 0;
export let firstZ: i32 = 0;
/** Where this is not 0, values are distances to the part up to this far, mm. */
export let reach: f64 = 0;

export function useLattice(stock: Lattice, memory: usize, distancesTo: f64): void {
  lattice = stock;
  workspace = memory;
  reach = distancesTo;
}

/* @inline */ export function nodeAt(x: i32, y: i32, z: i32): i32 {
  return x + SEEN * (y + SEEN * z);
}

/* @inline */ export function strideOf(axis: i32): i32 {
  return axis == 0 ? 1 : axis == 1 ? SEEN : SEEN * SEEN;
}

/* @inline */ export function rowAt(y: i32, z: i32): u64 {
  return load<u64>(workspace + 8 * <usize>(y + SEEN * z));
}

/** A bit for each node of a row whose edge along an axis is crossed. */
/* @inline */ export function crossedEdges(axis: i32, y: i32, z: i32): u64 {
  const row = rowAt(y, z);
  if (axis == 0) return (row ^ (row >> 1)) & (((<u64>1) << (SEEN - 1)) - 1);
  return row ^ (axis == 1 ? rowAt(y + 1, z) : rowAt(y, z + 1));
}

/* @inline */ export function crossingOn(axis: i32, node: i32): Crossing {
  return changetype<Crossing>(load<u32>(workspace + 4 * <usize>(axis * NODES + node), EDGES));
}

/** The state of the brick that holds a node of the lattice. */
/* @inline */ function brickOf(x: i32, y: i32, z: i32): u32 {
  const isInside =
    <u32>(x >> 3) < <u32>lattice.nx && <u32>(y >> 3) < <u32>lattice.ny && <u32>(z >> 3) < <u32>lattice.nz;
  return isInside ? load<u32>(tableEntry(lattice, x >> 3, y >> 3, z >> 3)) : EMPTY;
}

/* @inline */ function isLive(brick: usize, family: i32, ray: i32): bool {
  return ((load<u64>(liveRays(brick, family)) >> ray) & 1) != 0;
}

/** Only the rays along X say which nodes hold material, so every chunk agrees. */
function readRow(y: i32, z: i32): u64 {
  const ray = (y & 7) + 8 * (z & 7);
  let row: u64 = 0;
  for (let shift = 0; shift < SIDE + 16; shift += 8) {
    const brick = brickOf(firstX - 7 + shift, y, z);
    let bits = brick == FULL ? 255 : 0;
    if (brick > FULL && isLive(brick, 0, ray)) {
      for (let end = 0, ends = unpackRay(brick, 0, ray); end < ends; end++) {
        bits ^= (1 << ((endAt(end) + STEPS_PER_CELL / 2) >> 13)) - 1;
      }
    }
    row |= (<u64>bits) << shift;
  }
  return (row >> 7) & (((<u64>1) << SEEN) - 1);
}

/** Finds the end of the material that holds one node of an edge, given by the lattice's numbers for that node. */
function findCrossing(crossing: Crossing, axis: i32, x: i32, y: i32, z: i32, sense: i32): void {
  const ray = axis == 0 ? (y & 7) + 8 * (z & 7) : axis == 1 ? (z & 7) + 8 * (x & 7) : (x & 7) + 8 * (y & 7);
  const start = ((axis == 0 ? x : axis == 1 ? y : z) & 7) * STEPS_PER_CELL + STEPS_PER_CELL / 2;
  const face = sense > 0 ? RAY_END : 0;
  let brick = brickOf(x, y, z);
  let place = start;
  let offset = 0;
  for (let pass = 0; pass < 2; pass++) {
    const from = place;
    if (brick == FULL) place = face;
    else if (brick != EMPTY && isLive(brick, axis, ray)) {
      for (let end = 0, ends = unpackRay(brick, axis, ray); end < ends; end += 2) {
        if (endAt(end) <= from && from <= endAt(end + 1)) place = endAt(sense > 0 ? end + 1 : end);
      }
    }
    if (pass || place != face || abs(face - start) > STEPS_PER_CELL) break;
    brick = brickOf(axis == 0 ? x + sense : x, axis == 1 ? y + sense : y, axis == 2 ? z + sense : z);
    place = RAY_END - face;
    offset = sense * RAY_END;
  }
  const length = min<f32>(1, <f32>abs(place + offset - start) * <f32>(CELLS / RAY_END));
  crossing.share = sense > 0 ? length : 1 - length;

  // An end on a brick's face has no mark, and nor has an edge where the families disagree by a rounding.
  const isMarked = brick > FULL && place > 0 && place < RAY_END && length > 0 && length < 1;
  const mark = isMarked ? load<u32>(markAt(brick, axis, ray, place)) : 0;
  const outward = alongAxis(axis, <f32>sense);
  const normal = mark ? unit(normalOf(mark)) : outward;
  crossing.normal = isMarked && dot(normal, outward) >= 0 ? normal : f32x4.splat(0);
  crossing.value = <f32>labelOf(mark);
  if (reach == 0) return;
  const along = <f64>(<f32>sense * length);
  crossing.value = <f32>(
    distanceToPart(
      (0.5 + x + (axis == 0 ? along : 0)) * lattice.pitch,
      (0.5 + y + (axis == 1 ? along : 0)) * lattice.pitch,
      (0.5 + z + (axis == 2 ? along : 0)) * lattice.pitch,
      reach,
    )
  );
}

/** Reads the chunk with these numbers along the axes. Returns whether any surface is in sight. */
export function readChunk(i: i32, j: i32, k: i32): bool {
  firstX = SIDE * i - 1;
  firstY = SIDE * j - 1;
  firstZ = SIDE * k - 1;
  for (let z = 0; z < SEEN; z++) {
    for (let y = 0; y < SEEN; y++) store<u64>(workspace + 8 * <usize>(y + SEEN * z), readRow(firstY + y, firstZ + z));
  }
  let next = workspace + CROSSINGS;
  for (let axis = 0; axis < 3; axis++) {
    for (let z = 0; z < SEEN - <i32>(axis == 2); z++) {
      for (let y = 0; y < SEEN - <i32>(axis == 1); y++) {
        for (let edges = crossedEdges(axis, y, z); edges; edges &= edges - 1) {
          const x = <i32>ctz(edges);
          const back = 1 - <i32>((rowAt(y, z) >> x) & 1);
          findCrossing(
            changetype<Crossing>(next),
            axis,
            firstX + x + (axis == 0 ? back : 0),
            firstY + y + (axis == 1 ? back : 0),
            firstZ + z + (axis == 2 ? back : 0),
            1 - 2 * back,
          );
          store<u32>(workspace + 4 * <usize>(axis * NODES + nodeAt(x, y, z)), <u32>next, EDGES);
          next += CROSSING_BYTES;
        }
      }
    }
  }
  return next > workspace + CROSSINGS;
}
