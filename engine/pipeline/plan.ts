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
import { uncutStock } from '../stock/job-stock.ts';
import { planSetup, type PlannedSetup, type ResultCache } from './plan-setup.ts';
import { scheduleOf, type Schedule } from './schedule.ts';
import { clampingOf, runPrograms, verificationOf } from './verify.ts';

/** The share of the progress bar that planning takes; simulating takes nearly all the rest. */
const PLANNING = 0.8;

export interface Plan {
  /** The schedule's. */
  key: string;
  report: Report;
  /** The programs and APT files that the report lists. */
  files: PostedFile[];
  setups: PlannedSetup[];
}

const NO_CACHE: ResultCache = { get: () => undefined, put: () => {} };

async function planSetups(
  job: Job,
  { setups }: Schedule,
  kernels: Kernels,
  cache: ResultCache,
  progress: Progress,
): Promise<PlannedSetup[]> {
  using stock = uncutStock(kernels.cpu, job);
  const keys = setups.flatMap(({ operations }) => operations.flatMap(({ key }) => key ?? []));
  const toReplay = new Set(keys.slice(0, keys.findLastIndex((key) => !cache.get(key)) + 1));
  const planned: PlannedSetup[] = [];
  for (const [i, setup] of setups.entries()) {
    const stretch = stretchOf(progress, i / setups.length, (i + 1) / setups.length);
    planned.push(await planSetup(job, setup, { kernels, stock, cache, toReplay }, stretch));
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

/**
 * Plans a job and posts it, then reads the posted text back and simulates that in a new block.
 * Operations that the cache holds are not planned again, but they are verified like the others.
 */
export async function planJob(
  { job, warnings }: ResolvedJob,
  kernels: Kernels,
  progress: Progress,
  cache = NO_CACHE,
): Promise<Plan> {
  const schedule = scheduleOf(job);
  const setups = await planSetups(job, schedule, kernels, cache, stretchOf(progress, 0, PLANNING));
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
  const programs = posted.flatMap(({ programs }, i) =>
    programs.map((file) => ({ ...file, ...clampingOf(job, setups[i].setup) })),
  );
  runPrograms(simulator, job, programs, stretchOf(progress, PLANNING, 0.98));
  progress(0.98, 'measuring what is left');
  const finish = await assessFinish(kernels.cpu, job, setups, simulator.stock);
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
  return { key: schedule.key, report, files: posted.flatMap(({ programs, cl }) => [...programs, cl]), setups };
}
