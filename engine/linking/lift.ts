import { Polyline } from '../geometry/polyline.ts';
import { between, type Vector } from '../geometry/vector.ts';
import { cpuDrop } from '../kernels/cpu/drop.ts';
import type { Probe } from '../kernels/path-probes.ts';
import { MOVE_DOUBLES, movesThrough } from '../kernels/sweeps.ts';
import type { Section } from '../tools/section.ts';
import type { Workplace } from './workplace.ts';

/** Each round halves the moves that still gouge, which takes a 10 mm link down to a few microns. */
const MOST_ROUNDS = 12;
/** A move shorter than this in plan goes up and over, mm. */
const STEP_WIDTH = 0.02;

/** Adds points to a path, at the height where the cutter rests on the part, until its moves no longer cut into it. */
export async function liftOverPart(
  place: Workplace,
  cutter: Section,
  path: Polyline,
  gouges: Probe,
): Promise<Polyline> {
  let points = Array.from({ length: path.count }, (_, i) => path.point(i));
  /** The moves still in doubt, by the index of their first point. */
  let doubtful = points.slice(1).map((_, i) => i);
  let moves = movesThrough(path.points);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const hits = gouges(moves);
    doubtful = doubtful.filter((_, i) => hits[i]);
    if (!doubtful.length) return round ? new Polyline(Float64Array.from(points.flat()), path.closed) : path;

    const middles = doubtful.map((i) => between(points[i], points[i + 1], 0.5));
    const places = Float64Array.from(middles.flatMap(([x, y]) => [x, y]));
    const { heights } = await cpuDrop(place.cpu).drop(place.part, cutter, places, place.part.bounds.min[2] - 1);
    const added = new Map<number, Vector>();
    doubtful.forEach((i, k) => {
      const [low, high] = points[i][2] < points[i + 1][2] ? [points[i], points[i + 1]] : [points[i + 1], points[i]];
      const width = Math.hypot(high[0] - low[0], high[1] - low[1]);
      const [x, y, z] = middles[k];
      // No point can mend a vertical move: it is left for trimming.
      if (width > STEP_WIDTH || (width > 0 && high[2] - low[2] < width)) added.set(i, [x, y, Math.max(z, heights[k])]);
      else if (width > 0) added.set(i, [low[0], low[1], high[2]]);
    });

    const before = points;
    [points, doubtful] = [[], []];
    before.forEach((point, i) => {
      points.push(point);
      const extra = added.get(i);
      if (extra) doubtful.push(points.length - 1, points.push(extra) - 1);
    });
    moves = new Float64Array(doubtful.length * MOVE_DOUBLES);
    doubtful.forEach((i, k) => moves.set([...points[i], ...points[i + 1], 0, 0, 1], k * MOVE_DOUBLES));
  }
  return new Polyline(Float64Array.from(points.flat()), path.closed);
}
