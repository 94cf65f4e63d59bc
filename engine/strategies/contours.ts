import type { Polyline } from '../geometry/polyline.ts';
import { passOf } from './passes.ts';
import type { Pass } from './strategy.ts';

/**
 * Contours further apart than the cutter's radius leave islands in corners. So each stepover is divided into this many
 * steps; the contours in between are cut after their neighbours, and are air wherever no island stands.
 */
export function stepsPerStepover(stepover: number, radius: number): number {
  return Math.ceil(stepover / radius - 1e-9);
}

/** Passes for contours that are one step apart and in cutting order, ranked from `firstRank` to less than one more. */
export function contourPasses(contours: Polyline[][], steps: number, firstRank: number): Pass[] {
  return contours.flatMap((paths, i) => {
    const toMain = (contours.length - 1 - i) % steps;
    const rank = firstRank + (toMain ? i + toMain + 0.5 : i) / contours.length;
    return paths.map((path) => passOf(path, rank));
  });
}
