// What a new project is made from.
import { unitsNamed } from '../engine/geometry/units.ts';
import { writeStl } from '../engine/import/write-stl.ts';
import { buildExample } from '../examples/table.ts';
import type { JobBundle } from './job-bundle.ts';
import type { ServiceContext } from './services.ts';

/** Throws where the model cannot be read. It stays parsed for the calls that follow. */
export function checkModel(
  { of, units = '' }: { of: 'part' | 'stock'; units?: string },
  { bench }: ServiceContext,
): undefined {
  bench.model(of, unitsNamed(units));
}

export async function example({ name }: { name: string }): Promise<JobBundle> {
  const { mesh, job } = await buildExample(name);
  return { job, models: [{ name: job.model, bytes: writeStl(mesh) }] };
}
