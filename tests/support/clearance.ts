import { triangleAt, triangleCount } from '../../engine/geometry/mesh.ts';
import { undersideAt } from '../../engine/tools/section.ts';

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Barycentric places, such that every point of a triangle is within its size over `DIVISIONS` of one. */
const DIVISIONS = 12;
const SAMPLES = Array.from({ length: DIVISIONS + 1 }, (_, i) =>
  Array.from({ length: DIVISIONS + 1 - i }, (_, j) => ({ s: i / DIVISIONS, t: j / DIVISIONS })),
).flat();

/** The least value of a convex function on [0, length], by golden sections down to 1e-8 of that length. */
function least(f, length) {
  // The bracket runs from `far` to `near`, either way round. The best place so far is in the half at `near`.
  let far = 0;
  let near = length;
  let place = GOLDEN * length;
  let best = f(place);
  for (let step = 0; step < 40; step++) {
    const trial = near + GOLDEN * (far - near);
    const value = f(trial);
    if (value < best) {
      near = place;
      place = trial;
      best = value;
    } else {
      far = near;
      near = trial;
    }
  }
  return best;
}

/** The signed distance from a cutter that goes on upward, for a point's offset from the axis and height over the tip. */
export function cutterDistance(cutter) {
  const { radius, flat, corner, taper } = cutter;
  const rim = undersideAt(cutter, radius);
  const [cos, sin] = [Math.cos(taper), Math.sin(taper)];
  // The farthest of the outline's tangents: underside, side, shank, and those that face the point from arc and rim.
  return (offset, height) => {
    const arcOut = offset - flat;
    const arcDown = corner - height;
    const rimOut = offset - radius;
    const rimDown = rim - height;
    const facesArc = arcOut > 0 && arcDown * cos > arcOut * sin;
    const facesRim = rimDown > 0 && rimDown * cos < rimOut * sin;
    return Math.max(
      -height,
      arcOut * cos + arcDown * sin - corner,
      rimOut,
      facesArc ? Math.sqrt(arcOut ** 2 + arcDown ** 2) - corner : -Infinity,
      facesRim ? Math.sqrt(rimOut ** 2 + rimDown ** 2) : -Infinity,
    );
  };
}

/**
 * By plain search over every triangle, the gap between a mesh and a cutter whose tip is at (x, y, z): negative where
 * the mesh enters it. Exact between −`range` and `range`; beyond them only the side is right.
 */
export function bruteClearance(mesh, cutter, range = 0.01) {
  const distance = cutterDistance(cutter);
  const triangles = Array.from({ length: triangleCount(mesh) }, (_, index) => {
    const corners = triangleAt(mesh, index);
    const centre = [0, 1, 2].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
    const size = Math.max(...corners.map((corner) => Math.hypot(...corner.map((value, axis) => value - centre[axis]))));
    return { corners, centre, size };
  });
  return (x, y, z) => {
    let gap = range;
    for (const { corners, centre, size } of triangles) {
      if (distance(Math.sqrt((centre[0] - x) ** 2 + (centre[1] - y) ** 2), centre[2] - z) - size > gap) continue;
      const [a, b, c] = corners;
      const at = (s, t) => {
        const dx = a[0] - x + s * (b[0] - a[0]) + t * (c[0] - a[0]);
        const dy = a[1] - y + s * (b[1] - a[1]) + t * (c[1] - a[1]);
        return distance(Math.sqrt(dx * dx + dy * dy), a[2] - z + s * (b[2] - a[2]) + t * (c[2] - a[2]));
      };
      if (SAMPLES.every(({ s, t }) => at(s, t) - size / DIVISIONS > gap)) continue;
      gap = Math.min(
        gap,
        least((s) => least((t) => at(s, t), 1 - s), 1),
      );
      if (gap < -range) break;
    }
    return gap;
  };
}
