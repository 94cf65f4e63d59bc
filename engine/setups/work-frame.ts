import { boundsOf, cornersOf, type Box } from '../geometry/box.ts';
import { shifted, transformPoint, transformPoints, turnUpright, type Transform } from '../geometry/transform.ts';
import { scale } from '../geometry/vector.ts';
import type { Job, Setup } from '../job/job.ts';

/** A setup as the machine sees it: Z toward the spindle, and the origin at the work zero. */
export interface WorkFrame {
  modelToWork: Transform;
  /** The bounds of the uncut block. */
  block: Box;
  /** The tip goes no lower. */
  floor: number;
}

export function workFrameOf({ stock, mesh }: Job, { up, zero, floor }: Setup): WorkFrame {
  const turn = turnUpright(up);
  const { min, max } = boundsOf(transformPoints(turn, cornersOf(stock)));
  const origin = zero ? transformPoint(turn, zero) : ([min[0], min[1], max[2]] as const);
  const modelToWork = shifted(turn, scale(origin, -1));
  return {
    modelToWork,
    block: boundsOf(transformPoints(modelToWork, cornersOf(stock))),
    floor: (floor ?? boundsOf(transformPoints(turn, mesh.positions)).min[2]) - origin[2],
  };
}
