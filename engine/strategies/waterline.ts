import { z } from 'zod';
import { Polyline } from '../geometry/polyline.ts';
import { DEGREE, UP, vectorAt } from '../geometry/vector.ts';
import { grown } from '../tools/section.ts';
import { levelFacesOf } from './level-faces.ts';
import { leaveField, lengthField, maxDepthField, maxDepthOf, objectToSteps } from './parameters.ts';
import { chordFor, partsWhere, passOf, SAMPLING_SHARE } from './passes.ts';
import { faceFilter, regionField, slopesField, type FaceFilter } from './region.ts';
import { cuspSpacing, spacedPasses } from './spacing.ts';
import type { Pass, Strategy, StrategyContext } from './strategy.ts';

const parameters = z.strictObject({
  stepdown: lengthField('The distance between heights. Default: what the scallop allows on slopes of 45° and steeper.'),
  direction: z
    .enum(['climb', 'conventional', 'both'])
    .optional()
    .describe('`both` cuts open passes back and forth, and loops by climb milling. Default: `climb`.'),
  leave: leaveField('0'),
  maxDepth: maxDepthField,
  slopes: slopesField,
  region: regionField,
});

/** Heights are not crowded for faces flatter than this, which `parallel` finishes better. */
const FLATTEST = 45 * DEGREE;

/** From the floor up: as the scallop needs, and at each level face, where walls end. */
function heightsOf(context: StrategyContext, wanted: FaceFilter, stepdown: number | undefined): number[] {
  const { part, floor, solids, scallop, tolerance, tool } = context;
  const { cutter } = solids;
  const widest = stepdown ?? Math.min(cutter.radius, 0.8 * tool.fluteLength);
  const spaced = spacedPasses(part.mesh, floor, part.bounds.max[2], {
    across: UP,
    cutter,
    wanted,
    widest,
    spacingOver(normal) {
      const slope = Math.max(FLATTEST, Math.acos(Math.min(1, normal[2])));
      return stepdown ?? cuspSpacing(cutter, scallop, slope) * Math.sin(slope);
    },
  });
  const faces = levelFacesOf(part.mesh, tolerance / 4, cutter.radius ** 2).map((level) => level.z);
  const heights = [...spaced, ...faces.filter((z) => z > floor)].sort((a, b) => a - b);
  return heights.filter((z, i) => !(heights[i + 1] - z < tolerance / 4));
}

export const waterline: Strategy<typeof parameters> = {
  name: 'waterline',
  summary: 'Finishes walls and steep faces with level passes, from the top down.',
  parameters,
  object: objectToSteps,

  async *propose(context, options) {
    const { kernels, part, tool } = context;
    const { leave = 0, direction = 'climb' } = options;
    const cutter = grown(context.solids.cutter, leave);
    const wanted = faceFilter(options, context.modelToWork);
    const slack = SAMPLING_SHARE * context.tolerance;
    const heights = heightsOf(context, wanted, options.stepdown);
    const levels = await kernels.waterlines(part, cutter, heights, chordFor(cutter.radius, slack) / Math.SQRT2);

    const passes = levels.flatMap((loops, level) =>
      loops.flatMap(({ points, normals }): Pass[] => {
        const count = points.length / 2;
        const tips = new Float64Array(3 * count).fill(heights[level] + leave);
        for (let i = 0; i < count; i++) [tips[3 * i], tips[3 * i + 1]] = [points[2 * i], points[2 * i + 1]];
        const parts = partsWhere(Polyline.loop(tips), (i) => wanted(vectorAt(normals, i % count)), cutter.radius);
        return parts.map((path) =>
          passOf((direction === 'conventional' ? path : path.reversed()).simplified(slack), -level),
        );
      }),
    );
    if (!passes.length) return context.note('No face in its region and range of slopes can be reached from the side.');
    const depth = maxDepthOf(options, tool);
    yield {
      passes,
      duty: 'finishing',
      depth,
      leave,
      spacing: cutter.radius / 2,
      reversible: direction === 'both',
      draped: false,
    };
  },
};
