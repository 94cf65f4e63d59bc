// A long end mill finishes a slope slowly and less well than a ball, so it can be kept to where the balls cannot go.
import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import type { Polyline } from '../geometry/polyline.ts';
import { partsMet } from '../kernels/path-probes.ts';
import { probePart, type Feeler, type Moves } from '../kernels/sweeps.ts';
import { solidsOf } from '../tools/tool.ts';
import { wideParts } from './keep-out.ts';
import type { StrategyContext } from './strategy.ts';

export const beyondField = z
  .array(z.number().int())
  .min(1)
  .optional()
  .describe('Only where the holders or shanks of all these tools, by number, are in their way.');

/** The two tools' passes overlap by about this much, mm, so that no ridge stands between them. */
const OVERLAP = 1;

export interface Beyond {
  /** Above this height one of the tools reaches everything. */
  below: number;
  keep(path: Polyline): Polyline[];
}

export function beyondTools(context: StrategyContext, numbers: readonly number[] | undefined): Beyond {
  if (!numbers) return { below: Infinity, keep: (path) => [path] };
  const { kernels, part, tools, solids, tool } = context;
  const bodies = numbers.map((number): Feeler[] => {
    const other = tools.find((candidate) => candidate.number === number);
    if (!other) throw new InputError(`beyond: the job has no tool ${number}. Add it to tools, or take it out here.`);
    const { cutter } = solidsOf(other);
    // To touch the same point the other tool stands nearer the wall, and its round nose hangs lower.
    const nearer = Math.max(0, solids.cutter.radius - cutter.radius);
    return wideParts({ ...context, solids: solidsOf(other) }).map(({ section, clearance }) => ({
      section: {
        ...section,
        radius: section.radius + nearer,
        flat: section.flat + nearer,
        from: section.from - cutter.corner,
      },
      allowance: -clearance - OVERLAP,
    }));
  });
  const blocked = (moves: Moves): Uint8Array =>
    bodies
      .map((body) => probePart(kernels.cpu, part, moves, body))
      .reduce((all, hits) => all.map((hit, i) => hit & hits[i]));
  const reach = Math.max(
    ...bodies.map((body) => Math.min(...body.map(({ section, allowance }) => section.from + allowance))),
  );
  return {
    below: part.bounds.max[2] - reach,
    keep: (path) => partsMet(path, blocked, tool.diameter / 4, tool.diameter),
  };
}
