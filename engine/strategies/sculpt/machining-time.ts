// The time model of Tangelder, "Automated Fabrication of Shape Models of Free-form Objects with a Sculpturing Robot"
// (1998): every move starts and ends at rest, as it must at the square corners of a staircase.
import type { Pass } from '../strategy.ts';

export interface Motion {
  /** Lost on every move, s. */
  delay: number;
  /** mm/s */
  speed: number;
  /** mm/s² */
  acceleration: number;
}

/** Seconds for one straight move. */
export function moveTime(length: number, { delay, speed, acceleration }: Motion): number {
  if (length <= (speed * speed) / acceleration) return delay + 2 * Math.sqrt(length / acceleration);
  return delay + length / speed + speed / acceleration;
}

/** Seconds for the passes in order. The tool steps straight to a pass within `near`, and to others by way of `top`. */
export function passesTime(passes: readonly Pass[], near: number, top: number, motion: Motion): number {
  let seconds = 0;
  let last: Float64Array | undefined;
  for (const { points } of passes) {
    if (last) {
      const gap = Math.hypot(points[0] - last[0], points[1] - last[1]);
      const moves = gap <= near ? [gap, Math.abs(points[2] - last[2])] : [top - last[2], gap, top - points[2]];
      for (const length of moves) if (length > 0) seconds += moveTime(length, motion);
    }
    for (let i = 3; i < points.length; i += 3) {
      const length = Math.hypot(
        points[i] - points[i - 3],
        points[i + 1] - points[i - 2],
        points[i + 2] - points[i - 1],
      );
      seconds += moveTime(length, motion);
    }
    last = points.subarray(-3);
  }
  return seconds;
}
