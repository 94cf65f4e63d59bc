import { boundsOf, sizeOf } from '../geometry/box.ts';
import { areaNormal, triangleAt, triangleCount, type Mesh } from '../geometry/mesh.ts';
import { DEGREE, length } from '../geometry/vector.ts';
import type { Operation } from '../job/job.ts';
import { cutterOf, type Tool } from '../tools/tool.ts';

/** Walls this near upright, in degrees, are finished with the side of an end mill. */
const UPRIGHT = 88;
/** Level and draped passes hand over at 45°, with a little overlap so that no band is missed. */
const STEEP = 42;
const SHALLOW = 48;

/** The tools that can mill, in the order of use: square and bull ends, then round ones, each from large to small. */
function millingOrder(tools: readonly Tool[]): { squared: Tool[]; rounded: Tool[] } {
  const bySize = tools.toSorted((a, b) => b.diameter - a.diameter || b.stickout - a.stickout);
  const squared = bySize.filter(({ shape }) => shape === 'flat' || shape === 'bull');
  const rounded = bySize.filter(({ shape }) => shape === 'ball' || shape === 'tapered');
  // A V-bit leaves a poor floor, so it is used only for want of anything else.
  return {
    squared,
    rounded: squared.length + rounded.length ? rounded : bySize.filter(({ shape }) => shape === 'v-bit'),
  };
}

/** The tools that the automatic plan finishes slopes with: the round ones, or else the best of the rest. */
function slopeFinishers(tools: readonly Tool[]): Tool[] {
  const { squared, rounded } = millingOrder(tools);
  if (rounded.length) return rounded;
  const bulls = squared.filter((tool) => cutterOf(tool).corner > 0);
  return bulls.length ? bulls : squared.slice(-1);
}

/** Whether upright faces are a feature of the part, rather than the band that any rounded shape has at its widest. */
function hasWalls(mesh: Mesh): boolean {
  const band = Math.cos(UPRIGHT * DEGREE);
  const areas = [0, 0];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const normal = areaNormal(triangleAt(mesh, triangle));
    const index = Math.floor(Math.abs(normal[2]) / length(normal) / band);
    if (index < 2) areas[index] += length(normal);
  }
  return areas[0] > 1.5 * areas[1];
}

/**
 * Each tool first roughs what the tools before it could not reach, and then finishes what they left. So a finishing
 * pass meets only the skin that its own tool has left, and each tool is loaded once.
 * `upright` is the part in the setup's work frame.
 */
export function automaticOperations(tools: readonly Tool[], upright: Mesh): Operation[] {
  const walled = hasWalls(upright);
  const height = sizeOf(boundsOf(upright.positions))[2];
  const { squared, rounded } = millingOrder(tools);
  const finishers = slopeFinishers(tools);
  return [...squared, ...rounded].flatMap((tool, index) => {
    const operations: Operation[] = [];
    const add = (strategy: string, purpose: string, parameters: object): void => {
      operations.push({
        strategy,
        tool: tool.number,
        name: index ? `rest ${purpose}` : purpose,
        rest: true,
        ...parameters,
      });
    };
    add('rough', 'rough', { rest: index > 0 });
    if (squared.includes(tool)) {
      if (walled) add('waterline', 'walls', { slopes: [UPRIGHT, 90] });
      add('flats', 'flats', {});
    }
    const reachesFurther = finishers.every(({ stickout }) => stickout < Math.min(tool.stickout, height));
    if (finishers.includes(tool) || reachesFurther) {
      const beyond = reachesFurther ? { beyond: finishers.map(({ number }) => number) } : {};
      const faces = reachesFurther ? 'deep faces' : 'faces';
      add('waterline', `steep ${faces}`, { slopes: [STEEP, 90], direction: 'both', ...beyond });
      add('parallel', `shallow ${faces}`, { slopes: [0, SHALLOW], ...beyond });
    }
    return operations;
  });
}
