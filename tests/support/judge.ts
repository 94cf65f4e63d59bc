import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { available, hasRs274 } from './requirements.ts';

export const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const hasJudge = () => available('../shared', existsSync(SHARED)) && hasRs274();

/** A job of the shared set, with its model's path made absolute. */
export function sharedJob(name) {
  const job = JSON.parse(readFileSync(join(SHARED, 'jobs', `${name}.json`), 'utf8'));
  return { ...job, model: join(SHARED, 'jobs', job.model) };
}

/** The independent judge's verdict on a planned folder; its `faults` are empty where it passes. */
export function judge(job, folder, ...flags) {
  const run = spawnSync(process.execPath, [join(SHARED, 'tools', 'judge'), job, folder, '--json', ...flags], {
    encoding: 'utf8',
  });
  if (!run.stdout.startsWith('{')) throw new Error(run.stdout + run.stderr);
  return JSON.parse(run.stdout);
}
