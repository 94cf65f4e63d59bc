import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Project } from '../../projects-db/project.ts';
import { scratchFolder } from './cli.ts';
import { BALL, FLAT } from './jobs.ts';
import { binaryStl, boxTriangles } from './model-files.ts';

/** A block of 20 × 30 × 10 mm from the origin. */
export const BLOCK = binaryStl(boxTriangles());

export const BLOCK_JOB = {
  model: 'block.stl',
  stock: { min: [-2, -2, 0], max: [22, 32, 12] },
  tools: [FLAT, BALL],
  setups: [
    {
      operations: [
        { strategy: 'face', tool: 1 },
        { strategy: 'rough', tool: 1 },
        { strategy: 'parallel', tool: 2, stepover: 2 },
      ],
    },
  ],
};

/** The path of a new project of the block, alone in its folder. */
export function blockProject(job = BLOCK_JOB) {
  const path = join(scratchFolder(), 'block.umbra');
  Project.create(path, { job, models: [{ name: 'block.stl', bytes: BLOCK }] });
  return path;
}

/** It is closed when the test ends. */
export function opened(path, options = {}) {
  const project = new Project(path, options);
  onTestFinished(() => project.close());
  return project;
}

/** A file's bytes in a form that is quick to compare. */
export const bytesOf = (path) => (existsSync(path) ? readFileSync(path, 'base64') : undefined);
