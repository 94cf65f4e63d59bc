import { z } from 'zod';
import { transformDirection, type Transform } from '../geometry/transform.ts';
import { DEGREE, dot, unit, type Vector } from '../geometry/vector.ts';

const angle = z.number().min(0).max(180);
const slope = z.number().min(0).max(90);

export const regionField = z
  .strictObject({
    facing: z
      .tuple([z.number(), z.number(), z.number()])
      .refine((vector) => vector.some(Boolean), 'A direction cannot be zero. Use one such as [0, 0, 1].'),
    within: angle,
  })
  .optional()
  .describe("Only the faces whose normal is `within` this angle of `facing`, in the model's coordinates.");

export const slopesField = z
  .tuple([slope, slope])
  .refine(([from, to]) => from <= to, 'Give the lesser slope first.')
  .optional()
  .describe('Only the faces whose slope is in this range, from 0 (level) to 90 (upright). Default: all.');

export interface RegionParameters {
  region?: z.output<typeof regionField>;
  slopes?: z.output<typeof slopesField>;
}

/** Whether a face with this unit normal, in the work frame, is to be cut. */
export type FaceFilter = (normal: Vector) => boolean;

/** Meshes round their corners to single precision, which tilts a small face by about this much. */
const NORMAL_SLACK = 0.05 * DEGREE;

export function faceFilter({ region, slopes = [0, 90] }: RegionParameters, modelToWork: Transform): FaceFilter {
  const [most, least] = [Math.max(0, slopes[0] * DEGREE - NORMAL_SLACK), slopes[1] * DEGREE + NORMAL_SLACK].map(
    Math.cos,
  );
  const facing = region && unit(transformDirection(modelToWork, region.facing));
  const cosine = region ? Math.cos(Math.min(Math.PI, region.within * DEGREE + NORMAL_SLACK)) : -1;
  return (normal) => normal[2] >= least && normal[2] <= most + 1e-6 && (!facing || dot(normal, facing) >= cosine);
}
