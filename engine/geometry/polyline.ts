import type { Span } from './spans.ts';
import { between, distance, vectorAt, type Vector } from './vector.ts';

/** Points nearer than this along a path are one point, mm. */
const SAME_POINT = 1e-6;

/** Straight moves through points. A closed polyline ends with its first point again. */
export class Polyline {
  /** The distance along the path to each point. */
  readonly stations: Float64Array;

  /** `points` holds x, y, z triples. */
  constructor(
    readonly points: Float64Array,
    readonly closed = false,
  ) {
    this.stations = new Float64Array(points.length / 3);
    for (let i = 1; i < this.stations.length; i++) {
      this.stations[i] = this.stations[i - 1] + distance(vectorAt(points, i - 1), vectorAt(points, i));
    }
  }

  static through(points: readonly Vector[]): Polyline {
    return new Polyline(Float64Array.from(points.flat()));
  }

  /** The loop through points that do not repeat the first. */
  static loop(points: ArrayLike<number>): Polyline {
    const closed = new Float64Array(points.length + 3);
    closed.set(points);
    closed.copyWithin(points.length, 0, 3);
    return new Polyline(closed, true);
  }

  /** The path of a pass, which does not repeat its first point where it is closed. */
  static of({ points, closed }: { points: Float64Array; closed: boolean }): Polyline {
    return closed ? Polyline.loop(points) : new Polyline(points);
  }

  get count(): number {
    return this.stations.length;
  }

  get length(): number {
    return this.stations[this.count - 1];
  }

  get start(): Vector {
    return this.point(0);
  }

  get end(): Vector {
    return this.point(this.count - 1);
  }

  point(index: number): Vector {
    return vectorAt(this.points, index);
  }

  at(station: number): Vector {
    const next = Math.min(this.count - 1, Math.max(1, this.firstPast(station)));
    const from = this.stations[next - 1];
    const share = (station - from) / (this.stations[next] - from || 1);
    return between(this.point(next - 1), this.point(next), Math.max(0, Math.min(1, share)));
  }

  /** The open path between two stations. On a loop, `to` may lie past the end, up to once round. */
  slice(from: number, to: number): Polyline {
    const points = [...this.at(from)];
    const laps = this.closed && to > this.length ? [0, this.length] : [0];
    for (const lap of laps) {
      for (let i = this.firstPast(from - lap + SAME_POINT); this.stations[i] + lap < to - SAME_POINT; i++) {
        if (lap === 0 || i > 0) points.push(...this.point(i));
      }
    }
    points.push(...this.at(to - laps[laps.length - 1]));
    return new Polyline(Float64Array.from(points));
  }

  /** The parts that the spans cover. On a loop, parts that meet across its start, or within `bridge`, are one. */
  keep(spans: readonly Span[], bridge = 0): Polyline[] {
    if (!spans.length) return [];
    const [first, last] = [spans[0], spans[spans.length - 1]];
    const meet = first[0] + this.length - last[1] <= (this.closed ? bridge : 0) + SAME_POINT;
    if (meet && spans.length === 1) return [this];
    const joined = meet && this.closed ? [...spans.slice(1, -1), [last[0], first[1] + this.length]] : spans;
    return joined.map(([from, to]) => this.slice(from, to));
  }

  /** The same loop, starting and ending at a station. */
  startingAt(station: number): Polyline {
    return new Polyline(this.slice(station, station + this.length).points, true);
  }

  reversed(): Polyline {
    const points = this.points.map((_, i) => this.points[this.points.length - 3 - i + 2 * (i % 3)]);
    return new Polyline(points, this.closed);
  }

  nearest(to: Vector): { station: number; distance: number } {
    let best = { station: 0, distance: Infinity };
    for (let i = 1; i < this.count; i++) {
      const share = nearestShare(this.points, i - 1, i, to[0], to[1], to[2]);
      const gap = distance(to, between(this.point(i - 1), this.point(i), share));
      if (gap >= best.distance) continue;
      best = { station: this.stations[i - 1] + share * (this.stations[i] - this.stations[i - 1]), distance: gap };
    }
    return best;
  }

  /** Without the points that lie within `tolerance` of the moves that remain. */
  simplified(tolerance: number): Polyline {
    return new Polyline(simplify(this.points, tolerance), this.closed);
  }

  private firstPast(station: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.stations[middle] > station) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** How far along the segment from point `a` to point `b` its nearest place to (x, y, z) lies, from 0 to 1. */
function nearestShare(p: ArrayLike<number>, a: number, b: number, x: number, y: number, z: number): number {
  const dx = p[3 * b] - p[3 * a];
  const dy = p[3 * b + 1] - p[3 * a + 1];
  const dz = p[3 * b + 2] - p[3 * a + 2];
  const along = (x - p[3 * a]) * dx + (y - p[3 * a + 1]) * dy + (z - p[3 * a + 2]) * dz;
  return Math.max(0, Math.min(1, along / (dx * dx + dy * dy + dz * dz || 1)));
}

/** Douglas and Peucker's simplification of x, y, z triples. The ends stay, and may coincide. */
export function simplify(p: ArrayLike<number>, tolerance: number): Float64Array {
  const kept = [p[0], p[1], p[2]];
  const ends = [p.length / 3 - 1];
  for (let a = 0; ends.length;) {
    const b = ends[ends.length - 1];
    let farthest = -1;
    let most = tolerance * tolerance;
    for (let i = a + 1; i < b; i++) {
      const share = nearestShare(p, a, b, p[3 * i], p[3 * i + 1], p[3 * i + 2]);
      let squared = 0;
      for (let k = 0; k < 3; k++) squared += (p[3 * a + k] + share * (p[3 * b + k] - p[3 * a + k]) - p[3 * i + k]) ** 2;
      if (squared > most) {
        most = squared;
        farthest = i;
      }
    }
    if (farthest >= 0) ends.push(farthest);
    else {
      kept.push(p[3 * b], p[3 * b + 1], p[3 * b + 2]);
      ends.pop();
      a = b;
    }
  }
  return Float64Array.from(kept);
}
