import { noProgress } from '../../engine/base/progress.ts';
import { jobFrom } from '../../engine/pipeline/load-job.ts';
import { planJob } from '../../engine/pipeline/plan.ts';
import { checkJobFile } from '../../engine/job/job-file.ts';
import { binaryStl } from './model-files.ts';

const holder = [{ diameter: 20, length: 30 }];
export const FLAT = { number: 1, shape: 'flat', diameter: 6, fluteLength: 12, stickout: 30, holder };
export const BALL = { number: 2, shape: 'ball', diameter: 4, fluteLength: 10, stickout: 30, holder };

export const jobOn = (triangles, fields) =>
  jobFrom(checkJobFile({ model: 'part.stl', ...fields }, 'job.json'), 'job.json', {
    name: 'part.stl',
    bytes: binaryStl(triangles),
  });

/** Plans one setup from above, with the work zero at the model's origin. */
export async function planFromAbove(kernels, triangles, { operations, ...fields }) {
  const resolved = jobOn(triangles, { stock: { margin: 1 }, ...fields, setups: [{ zero: [0, 0, 0], operations }] });
  const plan = await planJob(resolved, kernels, noProgress);
  return { ...plan, job: resolved.job, operations: plan.setups[0].operations };
}

/** A hemisphere on z = 0, open below. */
export function hemisphere(radius, rings = 16) {
  const at = (ring, side) => {
    const [up, round] = [(ring / rings) * (Math.PI / 2), (side / rings) * (Math.PI / 2)];
    return [radius * Math.cos(up) * Math.cos(round), radius * Math.cos(up) * Math.sin(round), radius * Math.sin(up)];
  };
  return Array.from({ length: 4 * rings * rings }, (_, i) => [i % rings, Math.floor(i / rings)]).flatMap(([r, s]) => [
    [at(r, s), at(r, s + 1), at(r + 1, s + 1)],
    [at(r, s), at(r + 1, s + 1), at(r + 1, s)],
  ]);
}
