// Turns a chunk's crossed edges into triangles: a quad for each, and one fan for each rectangle of quads in a plane.
import { scratch } from '../shared/thread';
import { Cell, cellAt, CREASED, turnToFace } from './cell';
import { crossedEdges, Crossing, crossingOn, nodeAt, rowAt, SEEN, SIDE, strideOf } from './chunk';
import { alongAxis, cross, dot, scaled, unit } from './vectors';

/** f32 x, y, z in mm from the lattice's origin; i8 normal and a spare byte; f32 value. */
export const VERTEX_BYTES: usize = 20;
/** In the scratch: for each layer along an axis and each row in it, a u64 with a bit for each quad in a plane. */
const PLANE_QUADS: usize = 16384;
/** Values this near are drawn alike: under a micron, or the same label. */
const SAME_VALUE: f32 = 0.001;

let vertices: usize = 0;
let indices: usize = 0;
let pitch: f32 = 0;
export let vertexCount: i32 = 0;
export let indexCount: i32 = 0;

function addVertex(point: v128, normal: v128, value: f32): i32 {
  const vertex = vertices + <usize>vertexCount * VERTEX_BYTES;
  v128.store(vertex, scaled(point, pitch));
  store<i32>(vertex, packNormal(normal), 12);
  store<f32>(vertex, value, 16);
  return vertexCount++;
}

/* @inline */ function packNormal(normal: v128): i32 {
  const words = i32x4.trunc_sat_f32x4_s(f32x4.nearest(scaled(normal, 127)));
  const halves = i16x8.narrow_i32x4_s(words, words);
  return i32x4.extract_lane(i8x16.narrow_i16x8_s(halves, halves), 0);
}

/** The cell's vertex for the quad round a crossing. A creased cell has one for each face. */
function vertexOf(cell: Cell, crossing: Crossing): i32 {
  if (cell.shape == CREASED) {
    turnToFace(cell, crossing);
    const last = vertices + <usize>cell.vertex * VERTEX_BYTES;
    if (cell.vertex >= 0 && load<i32>(last, 12) != packNormal(cell.normal)) cell.vertex = -1;
  }
  if (cell.vertex < 0) cell.vertex = addVertex(cell.point, cell.normal, cell.value);
  return cell.vertex;
}

/* @inline */ function addTriangle(a: i32, b: i32, c: i32, isTurned: bool): void {
  const triangle = indices + 4 * <usize>indexCount;
  store<i32>(triangle, a);
  store<i32>(triangle, isTurned ? c : b, 4);
  store<i32>(triangle, isTurned ? b : c, 8);
  indexCount += 3;
}

/** How well the worse of the triangles abc and acd faces a direction. */
function facing(a: v128, b: v128, c: v128, d: v128, direction: v128): f32 {
  const diagonal = f32x4.sub(c, a);
  const first = dot(unit(cross(f32x4.sub(b, a), diagonal)), direction);
  return min(first, dot(unit(cross(diagonal, f32x4.sub(d, a))), direction));
}

/** Whether the surface faces down the axis at the edge that leaves a node. */
/* @inline */ function facesBack(node: i32): bool {
  return !((rowAt(node / SEEN, 0) >> (node % SEEN)) & 1);
}

function addQuad(axis: i32, node: i32): void {
  const u = strideOf((axis + 1) % 3);
  const v = strideOf((axis + 2) % 3);
  const a = cellAt(node - u - v);
  const b = cellAt(node - v);
  const c = cellAt(node);
  const d = cellAt(node - u);
  const crossing = crossingOn(axis, node);
  const isTurned = facesBack(node);
  const ia = vertexOf(a, crossing);
  const ib = vertexOf(b, crossing);
  const ic = vertexOf(c, crossing);
  const id = vertexOf(d, crossing);
  const way = scaled(crossing.normal, isTurned ? -1 : 1);
  if (facing(a.point, b.point, c.point, d.point, way) >= facing(b.point, c.point, d.point, a.point, way)) {
    addTriangle(ia, ib, ic, isTurned);
    addTriangle(ia, ic, id, isTurned);
  } else {
    addTriangle(ib, ic, id, isTurned);
    addTriangle(ib, id, ia, isTurned);
  }
}

function isInPlane(axis: i32, node: i32): bool {
  const u = strideOf((axis + 1) % 3);
  const v = strideOf((axis + 2) % 3);
  const value = crossingOn(axis, node).value;
  for (let corner = 0; corner < 4; corner++) {
    const cell = cellAt(node - (corner & 1) * u - (corner >> 1) * v);
    if (cell.shape != axis || abs(cell.value - value) > SAME_VALUE) return false;
  }
  return true;
}

/** The fan keeps every point of the rectangle's border, so it meets its neighbours with no crack. */
function addRectangle(axis: i32, node: i32, width: i32, height: i32): void {
  const u = strideOf((axis + 1) % 3);
  const v = strideOf((axis + 2) % 3);
  if (width * height <= width + height) {
    for (let i = 0; i < width * height; i++) addQuad(axis, node + (i % width) * u + (i / width) * v);
    return;
  }
  const crossing = crossingOn(axis, node);
  const isTurned = facesBack(node);
  let corner = node - u - v;
  const middle = scaled(f32x4.add(cellAt(corner).point, cellAt(corner + width * u + height * v).point), 0.5);
  const centre = addVertex(middle, alongAxis(axis, isTurned ? -1 : 1), crossing.value);
  let previous = vertexOf(cellAt(corner), crossing);
  for (let side = 0; side < 4; side++) {
    for (let step = side & 1 ? height : width; step > 0; step--) {
      corner += (side & 1 ? v : u) * (side & 2 ? -1 : 1);
      const next = vertexOf(cellAt(corner), crossing);
      addTriangle(centre, previous, next, isTurned);
      previous = next;
    }
  }
}

/* @inline */ function planeRow(layer: i32, row: i32): usize {
  return scratch + PLANE_QUADS + 8 * <usize>(row + SEEN * layer);
}

/** Neighbouring plane quads share two cells, so each patch of them is one plane with one value. */
function mergePlanes(axis: i32): void {
  for (let layer = 1; layer <= SIDE; layer++) {
    for (let row = 1; row <= SIDE; row++) {
      for (let quads = load<u64>(planeRow(layer, row)); quads;) {
        const first = ctz(quads);
        const width = ctz(~(quads >> first));
        const run = (((<u64>1) << width) - 1) << first;
        quads &= ~run;
        let height = 1;
        for (let next = planeRow(layer, row + 1); (load<u64>(next) & run) == run; next += 8, height++) {
          store<u64>(next, load<u64>(next) & ~run);
        }
        const node = layer * strideOf(axis) + <i32>first * strideOf((axis + 1) % 3) + row * strideOf((axis + 2) % 3);
        addRectangle(axis, node, <i32>width, height);
      }
    }
  }
}

/** Writes the chunk that was read last. Triangles are anticlockwise seen from outside. */
export function writeFacets(vertexBuffer: usize, indexBuffer: usize, cellSize: f64): void {
  vertices = vertexBuffer;
  indices = indexBuffer;
  pitch = <f32>cellSize;
  vertexCount = indexCount = 0;
  const own = (((<u64>1) << SIDE) - 1) << 1;
  for (let axis = 0; axis < 3; axis++) {
    memory.fill(planeRow(0, 0), 0, 8 * SEEN * SEEN);
    for (let z = 1; z <= SIDE; z++) {
      for (let y = 1; y <= SIDE; y++) {
        for (let edges = crossedEdges(axis, y, z) & own; edges; edges &= edges - 1) {
          const x = <i32>ctz(edges);
          const row = axis == 0 ? planeRow(x, z) : axis == 1 ? planeRow(y, x) : planeRow(z, y);
          if (!isInPlane(axis, nodeAt(x, y, z))) addQuad(axis, nodeAt(x, y, z));
          else store<u64>(row, load<u64>(row) | ((<u64>1) << (axis == 0 ? y : axis == 1 ? z : x)));
        }
      }
    }
    mergePlanes(axis);
  }
}
