// Where the tip may not go at a height: the part grown by the cutter, and the stock grown by shank and holder.
import { Area } from '../geometry/area.ts';
import { highestOf, padded, type HeightGrid } from '../geometry/height-grid.ts';
import { outerFootprint, widened } from '../kernels/footprints.ts';
import { bodyOf, type BodyPart } from '../tools/clearances.ts';
import { grown } from '../tools/section.ts';
import type { LevelFaces } from './level-faces.ts';
import { chordFor, SAMPLING_SHARE } from './passes.ts';
import type { StrategyContext } from './strategy.ts';

/** Walls of successive levels must agree within what a shank may brush, however much stock is left, mm. */
const COARSEST_WALL = 0.007;

/** Keeps a planned holder just above where linking would trim it, mm. */
const SPARE_HEIGHT = 0.05;

/** The holder, and a shank wider than the flutes. */
export function wideParts({ solids, stockPitch }: StrategyContext): BodyPart[] {
  return bodyOf(solids, stockPitch).filter(({ clearance }) => clearance > 0);
}

/** For each height, where the cutter would come nearer the part than `leave`. */
export async function partKeepOut(context: StrategyContext, heights: number[], leave: number): Promise<Area[]> {
  const cutter = grown(context.solids.cutter, leave);
  const slack = Math.min(COARSEST_WALL, Math.max(SAMPLING_SHARE * context.tolerance, leave / 8));
  const pitch = chordFor(cutter.radius, slack) / Math.SQRT2;
  const levels = await context.kernels.waterlines(
    context.part,
    cutter,
    heights.map((z) => z - leave),
    pitch,
  );
  return levels.map((loops) =>
    Area.inside(
      loops.map(({ points }) => points),
      slack,
    ),
  );
}

/**
 * How low the tip can go over each cell before a holder, or a shank wider than the flutes, comes too near the stock.
 * Right above the height `lowest`; undefined where nothing is in the way there.
 */
export async function holderFloor(
  context: StrategyContext,
  stock: HeightGrid,
  lowest: number,
): Promise<HeightGrid | undefined> {
  const top = highestOf(stock);
  // A cell to spare for the stock's own doubt and for smoothing the outline, or linking would trim the passes.
  const sections = wideParts(context)
    .filter(({ section, clearance }) => lowest + section.from - clearance < top)
    .map(({ section, clearance }) => ({
      ...grown(section, clearance + stock.pitch),
      from: section.from - clearance - SPARE_HEIGHT,
    }));
  if (!sections.length) return undefined;
  const grid = padded(stock, 2 * context.solids.cutter.radius);
  const atLeast = { ...grid, heights: new Float32Array(grid.heights.length).fill(lowest - 0.01) };
  return context.kernels.dilate(grid, widened(outerFootprint(sections, grid.pitch)), atLeast);
}

/** The tip's lowest heights under a holder that is over level faces with `skin` on them. Passes there go deepest. */
export function holderLimits(context: StrategyContext, faces: readonly LevelFaces[], skin: number): number[] {
  return wideParts(context).flatMap(({ section, clearance }) =>
    faces.map(({ z }) => z + skin + clearance + 2 * SPARE_HEIGHT - section.from),
  );
}
