import { dirname, isAbsolute, join } from 'node:path';
import type { ResolvedJob } from '../engine/job/resolve-job.ts';
import { openJob, type JobOverrides, type NamedBytes } from '../engine/pipeline/load-job.ts';
import { readBytes } from './read-input.ts';

/** Loads a job file with its model, or a bare model with default stock, tools and setup. */
export async function loadJob(path: string, overrides: JobOverrides = {}): Promise<ResolvedJob> {
  async function fetchModel(stated: string): Promise<NamedBytes> {
    // A job written on Windows works anywhere.
    const model = stated.replaceAll('\\', '/');
    const name = isAbsolute(model) ? model : join(dirname(path), model);
    return { name, bytes: await readBytes(name, `${path}: model: cannot read ${name}`) };
  }
  return openJob({ name: path, bytes: await readBytes(path) }, fetchModel, overrides);
}
