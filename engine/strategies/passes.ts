import type { Polyline } from '../geometry/polyline.ts';
import { appendSpan, type Span } from '../geometry/spans.ts';
import type { Pass } from './strategy.ts';

/** The share of the job's tolerance for sampling a path, and as much again for simplifying it. */
export const SAMPLING_SHARE = 0.3;

/** The longest chord that dips no more than `tolerance` into a circle. */
export function chordFor(radius: number, tolerance: number): number {
  return Math.sqrt(8 * radius * tolerance);
}

export function passOf(path: Polyline, rank: number): Pass {
  return { points: path.closed ? path.points.subarray(0, -3) : path.points, closed: path.closed, rank };
}

/** The parts of a path whose points are wanted at both ends of each move, across gaps of up to `bridge`. */
export function partsWhere(path: Polyline, isWanted: (point: number) => boolean, bridge: number): Polyline[] {
  const spans: Span[] = [];
  for (let i = 1, before = isWanted(0); i < path.count; i++) {
    const now = isWanted(i);
    if (before && now) appendSpan(spans, path.stations[i - 1], path.stations[i], bridge);
    before = now;
  }
  return path.keep(spans, bridge);
}
