import { boundsOf, cornersOf, type Box } from '../geometry/box.ts';
import { shifted, transformPoint, transformPoints, turnUpright, type Transform } from '../geometry/transform.ts';
import { scale } from '../geometry/vector.ts';
import type { Job, Setup } from '../job/job.ts';

/** A setup as the machine sees it: Z toward the spindle, and the origin at the work zero. */
export interface WorkFrame {
  modelToWork: Transform;
  /** The bounds of the uncut block. */
  block: Box;
  /** The bounds of the part. */
  partBounds: Box;
  /** The tip goes no lower. */
  floor: number;
}

export function workFrameOf({ stock, stockForm, mesh, tools }: Job, { up, zero, floor }: Setup): WorkFrame {
  const turn = turnUpright(up);
  const corners = stockForm?.positions ?? cornersOf(stock);
  const { min, max } = boundsOf(transformPoints(turn, corners));
  const origin = zero ? transformPoint(turn, zero) : ([min[0], min[1], max[2]] as const);
  const modelToWork = shifted(turn, scale(origin, -1));
  const block = boundsOf(transformPoints(modelToWork, corners));
  // Any lower and even the largest round nose is cutting air.
  const deepest = block.min[2] - Math.max(...tools.map(({ diameter }) => diameter));
  const partBounds = boundsOf(transformPoints(modelToWork, mesh.positions));
  const lowest = floor === undefined ? partBounds.min[2] : floor - origin[2];
  return { modelToWork, block, partBounds, floor: Math.max(deepest, lowest) };
}
