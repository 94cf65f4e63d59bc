import { InputError } from '../base/errors.ts';
import { invert } from '../geometry/transform.ts';
import type { Job } from '../job/job.ts';
import { buildTimeline, type ReadProgram } from '../playback/build-timeline.ts';
import type { Timeline } from '../playback/timeline.ts';
import type { PostedFile } from '../post/post.ts';
import { readProgram } from '../readback/read-program.ts';
import type { Report } from '../report/report.ts';
import { clampingOf, topOf } from './verify.ts';

/** The comment with which the posts begin each operation that moves. */
const ANNOUNCEMENT = '(Operation:';

function announcingLines(text: string): number[] {
  const lines = [];
  for (let start = 0, line = 1; start < text.length; start = text.indexOf('\n', start) + 1 || text.length, line++) {
    if (text.startsWith(ANNOUNCEMENT, start)) lines.push(line);
  }
  return lines;
}

function mismatch(file: string): never {
  throw new InputError(`The stored plan does not match its program ${file}. Plan again.`);
}

/** What a plan's posted text makes the machine do, read back as the verifier reads it. */
export function timelineOf(job: Job, report: Report, files: readonly PostedFile[]): Timeline {
  const programs = report.setups.flatMap(({ programs, operations }, setup) => {
    const { modelToWork, fixtures } = clampingOf(job, job.setups[setup]);
    const top = topOf(job, { modelToWork, fixtures });
    const waiting = operations.filter(({ feedLength, rapidLength }) => feedLength || rapidLength);
    return programs.map((file): ReadProgram => {
      const { text } = files.find(({ name }) => name === file) ?? mismatch(file);
      const announced = announcingLines(text).map((line) => {
        const { name, tool } = waiting.shift() ?? mismatch(file);
        return { name, line, tool: job.tools.find(({ number }) => number === tool) ?? mismatch(file) };
      });
      if (!announced.length) mismatch(file);
      const runs = readProgram(text, { file, stockTop: top });
      return { file, setup, workToModel: invert(modelToWork), top, runs, operations: announced };
    });
  });
  return buildTimeline(programs);
}
