import { stretchOf, type Progress } from '../base/progress.ts';
import { invert, transformPoints, type Transform } from '../geometry/transform.ts';
import { boundsOf, cornersOf } from '../geometry/box.ts';
import type { Job } from '../job/job.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { readProgram } from '../readback/read-program.ts';
import type { Verification } from '../report/report.ts';
import { Simulator } from '../simulate/simulator.ts';

/** G-code, and how the part is clamped for it. */
export interface PlacedProgram {
  name: string;
  text: string;
  modelToWork: Transform;
}

/** Reads programs as a controller would, and runs them in order. */
export function runPrograms(
  simulator: Simulator,
  job: Job,
  programs: readonly PlacedProgram[],
  progress: Progress,
): void {
  const total = programs.reduce((sum, { text }) => sum + text.length, 0);
  const onlyTool = job.tools.length === 1 ? job.tools[0].number : undefined;
  let done = 0;
  for (const { name, text, modelToWork } of programs) {
    const stockTop = boundsOf(transformPoints(modelToWork, cornersOf(job.stock))).max[2];
    const runs = readProgram(text, { file: name, tool: onlyTool, stockTop });
    const perMove = text.length / total / runs.reduce((sum, { lines }) => sum + lines.length, 0);
    for (const run of runs) {
      const stretch = stretchOf(progress, done, (done += perMove * run.lines.length), `simulating ${name}`);
      simulator.run(name, run, invert(modelToWork), stretch);
    }
  }
}

export function verificationOf({ findings, removedVolume, feedLength }: Simulator, { device }: Kernels): Verification {
  return { device, findings, removedVolume, feedLength };
}

export function verifyPrograms(
  job: Job,
  programs: readonly PlacedProgram[],
  kernels: Kernels,
  progress: Progress,
): Verification {
  using simulator = new Simulator(kernels.cpu, job);
  runPrograms(simulator, job, programs, progress);
  return verificationOf(simulator, kernels);
}
