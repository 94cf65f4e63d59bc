import { dirname, isAbsolute, join } from 'node:path';
import type { NamedBytes } from '../engine/pipeline/load-job.ts';
import { readBytes } from './read-input.ts';

/** Reads a model that the job file at `jobPath` states. */
export async function readModelOf(jobPath: string, stated: string): Promise<NamedBytes> {
  // A job written on Windows works anywhere.
  const model = stated.replaceAll('\\', '/');
  const name = isAbsolute(model) ? model : join(dirname(jobPath), model);
  return { name, bytes: await readBytes(name, `${jobPath}: model: cannot read ${name}`) };
}
