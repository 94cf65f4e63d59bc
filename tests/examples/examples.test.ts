import { expect, test } from 'vitest';
import { measureSurface } from '../../engine/geometry/mesh-measures.ts';
import { writeStl } from '../../engine/import/write-stl.ts';
import { checkJobFile } from '../../engine/job/job-file.ts';
import { jobFrom } from '../../engine/pipeline/load-job.ts';
import { buildExample, EXAMPLES } from '../../examples/table.ts';

test.each(Object.keys(EXAMPLES))('%s is a closed part whose job loads with no warning', async (name) => {
  const { mesh, job } = await buildExample(name);
  const loaded = jobFrom(checkJobFile(job, name), name, { name: job.model, bytes: writeStl(mesh) });
  expect(loaded.warnings).toEqual([]);
  expect(measureSurface(loaded.job.mesh).volume).toBeGreaterThan(10_000);
});

test('the bracket has the volume of its drawing', async () => {
  const frustum = (a, b, height) => (Math.PI * height * (a * a + a * b + b * b)) / 3;
  const slab = (width, length, a, b, height) =>
    height * (width * length + (width + length) * (a + b)) + frustum(a, b, height);
  const plate = slab(58, 30, 8, 8, 7) + slab(58, 30, 8, 7, 1);
  const boss = frustum(11, 11, 5.5) + frustum(11, 9.5, 1.5);
  const hollows =
    frustum(6, 6, 14) + frustum(6, 7, 1) + slab(12, 10, 4, 4, 5) + 4 * (frustum(3, 3, 5.5) + frustum(4.5, 4.5, 2.5));
  const { mesh } = await buildExample('bracket');
  expect(measureSurface(mesh).volume / (plate + boss - hollows)).toBeCloseTo(1, 3);
});
