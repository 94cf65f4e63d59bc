import { InputError } from '../base/errors.ts';
import { invert } from '../geometry/transform.ts';
import type { Job } from '../job/job.ts';
import { buildTimeline, type ReadProgram } from '../playback/build-timeline.ts';
import type { Timeline } from '../playback/timeline.ts';
import type { PostedFile } from '../post/post.ts';
import { readProgram } from '../readback/read-program.ts';
import type { Report } from '../report/report.ts';
import { announcementsOf } from './announcements.ts';
import { clampingOf, topOf } from './verify.ts';

function mismatch(file: string): never {
  throw new InputError(`The stored plan does not match its program ${file}. Plan again.`);
}

/** What a plan's posted text makes the machine do, read back as the verifier reads it. */
export function timelineOf(job: Job, report: Report, files: readonly PostedFile[]): Timeline {
  const programs = report.setups.flatMap((reported, setup) => {
    const { modelToWork, fixtures } = clampingOf(job, job.setups[setup]);
    const top = topOf(job, { modelToWork, fixtures });
    const announcements = announcementsOf(reported, files);
    return reported.programs.map((file): ReadProgram => {
      const { text } = files.find(({ name }) => name === file) ?? mismatch(file);
      const announced = announcements
        .filter((start) => start.file === file)
        .map(({ line, operation }) => {
          const { name, tool } = reported.operations[operation ?? mismatch(file)];
          return { name, line, tool: job.tools.find(({ number }) => number === tool) ?? mismatch(file) };
        });
      if (!announced.length) mismatch(file);
      const runs = readProgram(text, { file, stockTop: top });
      return { file, setup, workToModel: invert(modelToWork), top, runs, operations: announced };
    });
  });
  return buildTimeline(programs);
}
