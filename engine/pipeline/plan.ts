import { InputError } from '../base/errors.ts';
import { stretchOf, type Progress } from '../base/progress.ts';
import { invert, transformPoint } from '../geometry/transform.ts';
import type { Job } from '../job/job.ts';
import type { ResolvedJob } from '../job/resolve-job.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { writeApt } from '../post/apt.ts';
import type { PostedFile } from '../post/post.ts';
import { fileStems } from '../post/safe-text.ts';
import { POSTS } from '../post/table.ts';
import type { Report, SetupReport } from '../report/report.ts';
import { assessFinish } from '../report/uncut.ts';
import { Simulator } from '../simulate/simulator.ts';
import { pitchFor } from '../stock/pitch.ts';
import { Stock } from '../stock/stock.ts';
import { planSetup, type PlannedSetup } from './plan-setup.ts';
import { runPrograms, verificationOf } from './verify.ts';

/** The share of the progress bar that planning takes; simulating takes nearly all the rest. */
const PLANNING = 0.8;

export interface Plan {
  report: Report;
  /** The programs and APT files that the report lists. */
  files: PostedFile[];
  setups: PlannedSetup[];
}

async function planSetups(job: Job, kernels: Kernels, progress: Progress): Promise<PlannedSetup[]> {
  using stock = new Stock(kernels.cpu, job.stock, pitchFor(job.stock, job.tools));
  const planned: PlannedSetup[] = [];
  for (const [i, setup] of job.setups.entries()) {
    const stretch = stretchOf(progress, i / job.setups.length, (i + 1) / job.setups.length);
    planned.push(await planSetup(job, setup, kernels, stock, stretch));
  }
  return planned;
}

function postSetup(
  job: Job,
  { setup, frame, operations }: PlannedSetup,
  stem: string,
): { programs: PostedFile[]; cl: PostedFile; report: SetupReport } {
  const programs = POSTS[job.post].write({
    jobName: job.name,
    setupName: setup.name,
    stem,
    operations,
    tolerance: job.tolerance,
  });
  const cl = { name: `${stem}.apt`, text: writeApt(operations, `${job.name}: ${setup.name}`) };
  const report = {
    name: setup.name,
    up: setup.up,
    zero: transformPoint(invert(frame.modelToWork), [0, 0, 0]),
    modelToWork: frame.modelToWork,
    programs: programs.map(({ name }) => name),
    cl: cl.name,
    operations: operations.map((operation) => operation.report),
  };
  return { programs, cl, report };
}

/** Plans a job and posts it, then reads the posted text back and simulates that in a new block. */
export async function planJob({ job, warnings }: ResolvedJob, kernels: Kernels, progress: Progress): Promise<Plan> {
  const setups = await planSetups(job, kernels, stretchOf(progress, 0, PLANNING));
  const operations = setups.flatMap((setup) => setup.operations.map(({ report }) => report));
  if (operations.every(({ feedLength }) => !feedLength)) {
    const reasons = operations.map(({ name, tool, notes }) => `${name}, T${tool}: ${notes.join(' ')}`);
    throw new InputError(
      `No operation cuts anything. ${reasons.join(' ') || 'Add an end mill or an operation to the job.'}`,
    );
  }

  const stems = fileStems(setups.map(({ setup }) => setup.name));
  const posted = setups.map((setup, i) => postSetup(job, setup, stems[i]));
  using simulator = new Simulator(kernels.cpu, job);
  const programs = posted.flatMap(({ programs, report: { modelToWork } }) =>
    programs.map((file) => ({ ...file, modelToWork })),
  );
  runPrograms(simulator, job, programs, stretchOf(progress, PLANNING, 0.98));
  progress(0.98, 'measuring what is left');
  const finish = await assessFinish(
    kernels.cpu,
    job,
    setups.map(({ frame }) => frame),
    simulator.stock,
  );
  progress(1);

  const { stock, tools, material, tolerance, scallop, post } = job;
  const report: Report = {
    ...verificationOf(simulator, kernels),
    warnings,
    minutes: operations.reduce((total, { minutes }) => total + minutes, 0),
    ...finish,
    stock,
    tools,
    material,
    tolerance,
    scallop,
    post,
    setups: posted.map((setup) => setup.report),
  };
  return { report, files: posted.flatMap(({ programs, cl }) => [...programs, cl]), setups };
}
