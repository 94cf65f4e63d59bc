/** A waterline's points as [x, y] lists. */
export const pointsOf = ({ points }) =>
  Array.from({ length: points.length / 2 }, (_, i) => [points[2 * i], points[2 * i + 1]]);

function sumOverChords(loop, term) {
  const points = pointsOf(loop);
  return points.reduce((sum, from, i) => sum + term(from, points[(i + 1) % points.length], points[0]), 0);
}

export const lengthOf = (loop) => sumOverChords(loop, (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]));

/** Positive for a loop that runs anticlockwise. */
export const areaOf = (loop) =>
  sumOverChords(loop, (a, b, o) => ((a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0])) / 2);

/** How many times the loops run anticlockwise round a point. */
export function windingAt(loops, x, y) {
  const crossing = (a, b) => {
    if (a[1] <= y === b[1] <= y || a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]) < x) return 0;
    return b[1] > y ? 1 : -1;
  };
  return loops.reduce((sum, loop) => sum + sumOverChords(loop, crossing), 0);
}

/** The distance from a point to the nearest of the loops' points. */
export const nearestPoint = (loops, x, y) =>
  loops.flatMap(pointsOf).reduce((best, point) => Math.min(best, Math.hypot(point[0] - x, point[1] - y)), Infinity);
