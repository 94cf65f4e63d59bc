// The surface of a stock that has marks, as triangles, chunk by chunk. In the lattice's frame.
import { Lattice } from './stock/layout';
import { CELLS_BYTES, forgetCells } from './surface/cell';
import { CHUNK_BYTES, readChunk, SIDE, useLattice } from './surface/chunk';
import { distanceToPart, usePart } from './surface/distance';
import { indexCount, VERTEX_BYTES, vertexCount, writeFacets } from './surface/facets';

export { nearestEnd } from './surface/nearest-end';

const MOST_QUADS: usize = 3 * SIDE * SIDE * SIDE;
const MOST_VERTEX_BYTES: usize = 4 * MOST_QUADS * VERTEX_BYTES;
const MOST_INDEX_BYTES: usize = 24 * MOST_QUADS;
const VERTICES: usize = CHUNK_BYTES + CELLS_BYTES;
const INDICES: usize = VERTICES + 2 * MOST_VERTEX_BYTES;
const WORKSPACE_BYTES: usize = INDICES + 2 * MOST_INDEX_BYTES;

/** Mirrored by engine/playback/stock-surface.ts. */
@unmanaged
class Order {
  i: i32;
  j: i32;
  k: i32;
  vertices: u32;
  vertexCount: i32;
  indices: u32;
  indexCount: i32;
}

/** What each task of `mesh` needs. */
export function workspaceBytes(): usize {
  return WORKSPACE_BYTES;
}

/**
 * Fills orders, claiming each by counting up the i32 at `claimed`, until none is left or the task's workspace might not
 * hold another. With a `reach`, values are distances to the part; without, labels.
 */
export function mesh(
  task: i32,
  lattice: Lattice,
  orders: usize,
  count: i32,
  claimed: usize,
  workspaces: usize,
  reach: f64,
  nodes: usize,
  triangles: usize,
): void {
  const workspace = workspaces + <usize>task * WORKSPACE_BYTES;
  useLattice(lattice, workspace, reach);
  usePart(nodes, triangles);
  let vertices = workspace + VERTICES;
  let indices = workspace + INDICES;
  while (vertices <= workspace + VERTICES + MOST_VERTEX_BYTES && indices <= workspace + INDICES + MOST_INDEX_BYTES) {
    const index = atomic.add<i32>(claimed, 1);
    if (index >= count) return;
    const order = changetype<Order>(orders + <usize>index * offsetof<Order>());
    if (!readChunk(order.i, order.j, order.k)) continue;
    forgetCells(workspace + CHUNK_BYTES);
    writeFacets(vertices, indices, lattice.pitch);
    order.vertices = <u32>vertices;
    order.vertexCount = vertexCount;
    order.indices = <u32>indices;
    order.indexCount = indexCount;
    vertices += <usize>vertexCount * VERTEX_BYTES;
    indices += 4 * <usize>indexCount;
  }
}

export function signedDistance(x: f64, y: f64, z: f64, reach: f64, nodes: usize, triangles: usize): f64 {
  usePart(nodes, triangles);
  return distanceToPart(x, y, z, reach);
}
