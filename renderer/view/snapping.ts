import type { DisplayMesh } from '../../engine/display/display-mesh.ts';
import { boundsOf } from '../../engine/geometry/box.ts';
import { between, distance, dot, subtract, unit, vectorAt, type Vector } from '../../engine/geometry/vector.ts';

export interface Snap {
  kind: 'corner' | 'midpoint' | 'centre';
  point: Vector;
}

/** An outline that turns by more than 25° at a vertex has a corner there. */
const STRAIGHT = 0.9;
/** A face with more vertices than this is sculpted or scanned, and has nothing to snap to. */
const MOST_VERTICES = 20_000;

/** The outlines of a face, as runs of vertices: its creases and open edges. */
function outlinesOf({ positions, indices, faces, edges }: DisplayMesh, face: number): Vector[][] {
  const own = new Set<number>();
  for (let corner = 0; corner < indices.length && own.size <= MOST_VERTICES; corner++) {
    if (faces[(corner / 3) | 0] === face) own.add(indices[corner]);
  }
  if (own.size > MOST_VERTICES) return [];
  // A crease is listed with the vertices of either of its two faces, so it is matched by place: first by X alone.
  const points = [...own].map((vertex) => vectorAt(positions, vertex));
  const places = new Map(points.map((point) => [point.join(), point]));
  const ownX = new Set(points.map(([x]) => x));
  const links = new Map<Vector, Vector[]>();
  for (let i = 0; i < edges.length; i += 2) {
    if (!ownX.has(positions[3 * edges[i]])) continue;
    const [a, b] = [edges[i], edges[i + 1]].map((vertex) => places.get(vectorAt(positions, vertex).join()));
    if (!a || !b) continue;
    links.set(a, [...(links.get(a) ?? []), b]).set(b, [...(links.get(b) ?? []), a]);
  }
  const seen = new Set<Vector>();
  const starts = [...links.keys()].sort((a, b) => (links.get(a)?.length ?? 0) - (links.get(b)?.length ?? 0));
  return starts.flatMap((start) => {
    const outline: Vector[] = [];
    let at = seen.has(start) ? undefined : start;
    for (; at; at = links.get(at)?.find((next) => !seen.has(next))) {
      seen.add(at);
      outline.push(at);
    }
    return outline.length > 1 ? [outline] : [];
  });
}

/** The corners of a face, the middles of its straight sides, and the centres of its outline and its holes. */
export function snapsOf(mesh: DisplayMesh, face: number): Snap[] {
  return outlinesOf(mesh, face).flatMap((outline) => {
    const { min, max } = boundsOf(outline.flat());
    const snaps: Snap[] = [{ kind: 'centre', point: between(min, max, 0.5) }];
    const at = (i: number): Vector => outline[(i + outline.length) % outline.length];
    const corners = [...outline.keys()].filter(
      (i) => dot(unit(subtract(at(i), at(i - 1))), unit(subtract(at(i + 1), at(i)))) < STRAIGHT,
    );
    corners.forEach((from, k) => {
      const to = corners[k + 1] ?? corners[0] + outline.length;
      let run = 0;
      for (let i = from; i < to; i++) run += distance(at(i), at(i + 1));
      snaps.push({ kind: 'corner', point: at(from) });
      if (run < 1.001 * distance(at(from), at(to)))
        snaps.push({ kind: 'midpoint', point: between(at(from), at(to), 0.5) });
    });
    return snaps;
  });
}
