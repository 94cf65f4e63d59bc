import { innerFootprint, outerFootprint, widened } from '../../kernels/footprints.ts';
import type { BodyPart } from '../../tools/clearances.ts';
import { grown, undersideAt, type Section } from '../../tools/section.ts';
import type { GridTool } from './removal.ts';

/** A cutter and the body above it on cells `pitch` wide, cutting at most `stepdown` deep. */
export function gridToolOf(cutter: Section, body: readonly BodyPart[], pitch: number, stepdown: number): GridTool {
  const solids = body.map(({ section, clearance }) => {
    const room = Math.max(0, clearance);
    return { ...grown(section, room), from: section.from - Math.min(room, section.from / 4) };
  });
  const length = Math.min(cutter.to, ...solids.map(({ from }) => from));
  const straight = length - undersideAt(cutter, cutter.radius);
  const step = Math.min(stepdown, Math.max(straight, length / 2));
  // Straight flutes as long as a step have made room for a shank that is no wider. A pointed cutter may have none.
  const obstacles = solids.filter(({ radius }) => radius > cutter.radius || step > straight);
  return {
    cutterOuter: widened(outerFootprint([cutter], pitch)),
    cutterInner: widened(innerFootprint([cutter], pitch)),
    holder: widened(outerFootprint(obstacles, pitch)),
    firstDepth: Math.min(stepdown, length),
    stepdown: step,
  };
}
