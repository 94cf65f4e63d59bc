// What a new project is made from.
import { readModel } from '../engine/import/read-model.ts';
import { writeStl } from '../engine/import/write-stl.ts';
import type { NamedBytes } from '../engine/pipeline/load-job.ts';
import { buildExample } from '../examples/table.ts';
import type { JobBundle } from './job-bundle.ts';

/** Throws where the model cannot be read. */
export function checkModel({ name, bytes }: NamedBytes): undefined {
  readModel(bytes, name);
}

export async function example({ name }: { name: string }): Promise<JobBundle> {
  const { mesh, job } = await buildExample(name);
  return { job, models: [{ name: job.model, bytes: writeStl(mesh) }] };
}
