import { z } from 'zod';
import { boundsOf } from '../geometry/box.ts';
import { highestOf } from '../geometry/height-grid.ts';
import { deepestCut } from '../tools/clearances.ts';
import { radiusAt } from '../tools/section.ts';
import { leaveField, lengthField, objectToSteps, refuseEndless } from './parameters.ts';
import { SAMPLING_SHARE } from './passes.ts';
import { cuspSpacing } from './spacing.ts';
import type { Pass, Strategy } from './strategy.ts';

const parameters = z.strictObject({
  stepdown: lengthField('The depth of each level. Default: 0.2 × diameter.'),
  stepover: lengthField(
    "The distance between passes. Default: 0.7 × the cutter's flat end, or what the scallop allows.",
  ),
  leave: leaveField('0'),
});

/** Passes start and end this far clear of the block, mm. */
const RUN_OUT = 2;

export const face: Strategy<typeof parameters> = {
  name: 'face',
  summary: "Levels the top of the stock, down to the part's highest point.",
  parameters,
  object: objectToSteps,

  async *propose(context, options) {
    const { block, model, tool, solids, scallop, tolerance } = context;
    const { leave = 0 } = options;
    const stepdown = Math.min(options.stepdown ?? 0.2 * tool.diameter, deepestCut(solids.cutter));
    const stepover = options.stepover ?? Math.max(1.4 * solids.cutter.flat, cuspSpacing(solids.cutter, scallop, 0));
    const top = highestOf(context.stockHeights());
    const bottom = Math.max(context.floor, boundsOf(model.positions).max[2] + leave);
    if (top - bottom < SAMPLING_SHARE * tolerance) return context.note('The stock is no higher than the part.');

    const along = block.max[0] - block.min[0] >= block.max[1] - block.min[1] ? 0 : 1;
    const across = 1 - along;
    const overrun = radiusAt(solids.cutter, stepdown) + RUN_OUT;
    const width = block.max[across] - block.min[across];
    const rows = Math.ceil(width / stepover);
    const levels = Math.ceil((top - bottom) / stepdown - 1e-6);
    refuseEndless(levels * rows);
    for (let level = 1; level <= levels; level++) {
      context.progress((level - 1) / levels);
      const passes = Array.from({ length: rows }, (_, row): Pass => {
        const points = new Float64Array(6).fill(top + ((bottom - top) * level) / levels);
        points[along] = block.min[along] - overrun;
        points[3 + along] = block.max[along] + overrun;
        points[across] = points[3 + across] = block.min[across] + (width * (row + 0.5)) / rows;
        return { points, closed: false, rank: row };
      });
      const depth = 1.05 * stepdown;
      yield { passes, duty: 'roughing', depth, leave, spacing: stepover, reversible: true, draped: false };
    }
  },
};
