import { fingerprint } from '../base/fingerprint.ts';
import type { Box } from '../geometry/box.ts';
import { transformMesh, type Mesh } from '../geometry/mesh.ts';
import { invert, transformPoint, type Transform } from '../geometry/transform.ts';
import type { Vector } from '../geometry/vector.ts';
import type { Job } from '../job/job.ts';
import { fixtureMesh } from '../setups/fixtures.ts';
import { feedsFor } from '../tools/feeds.ts';
import type { Feeds, Tool } from '../tools/tool.ts';
import { scheduleOf, type ScheduledOperation } from './schedule.ts';

export interface SurveyedSetup {
  name: string;
  up: Vector;
  zero: Vector;
  modelToWork: Transform;
  /** One for each of the job's, in the model's frame. */
  fixtures: Mesh[];
  /** The job's own, or the automatic ones. */
  operations: ScheduledOperation[];
}

/** A job with its defaults filled in, as plain data and without its large meshes: what a window shows before planning. */
export interface Survey extends Pick<Job, 'material' | 'tolerance' | 'scallop' | 'post'> {
  stock: Box;
  /** Changes when the stock's surface does. */
  stockKey: string;
  tools: Tool[];
  /** One for each tool. */
  feeds: Feeds[];
  setups: SurveyedSetup[];
  /** The key of the whole plan. */
  key: string;
}

export function surveyJob(job: Job): Survey {
  const { stock, stockForm, tools, material, tolerance, scallop, post } = job;
  const { key, setups } = scheduleOf(job);
  return {
    material,
    tolerance,
    scallop,
    post,
    stock,
    stockKey: fingerprint(stock, stockForm?.positions, stockForm?.indices),
    tools,
    feeds: tools.map((tool) => feedsFor(tool, material)),
    setups: setups.map(({ setup: { name, up, fixtures }, frame, operations }) => {
      const workToModel = invert(frame.modelToWork);
      return {
        name,
        up,
        zero: transformPoint(workToModel, [0, 0, 0]),
        modelToWork: frame.modelToWork,
        fixtures: fixtures.map((fixture) => transformMesh(workToModel, fixtureMesh(fixture, frame))),
        operations,
      };
    }),
    key,
  };
}
