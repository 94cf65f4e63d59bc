import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { JobFile, ToolEntry } from '../engine/job/schema.ts';

/** A part that is generated on demand, with a job for it. */
export interface Example {
  summary: string;
  /** Centred on the Z axis and standing on z = 0, mm. */
  build(kit: ManifoldToplevel): Manifold;
  job: Omit<JobFile, 'model'>;
}

/** A cutter of up to 10 mm in an ER16 chuck. */
export function cutter(
  number: number,
  shape: 'flat' | 'ball',
  diameter: number,
  fluteLength: number,
  stickout: number,
): ToolEntry {
  const holder = [
    { diameter: 28, length: 25 },
    { diameter: 42, length: 35 },
  ];
  return { number, shape, diameter, fluteLength, shankDiameter: Math.max(diameter, 4), stickout, holder };
}
