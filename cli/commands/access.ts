import { InvalidArgumentError, type Command } from 'commander';
import { openKernels } from '../../compute/open-kernels.ts';
import { writeWhole } from '../../compute/write-output.ts';
import { InputError } from '../../engine/base/errors.ts';
import { figure, oneOf, percent } from '../../engine/base/wording.ts';
import type { Vector } from '../../engine/geometry/vector.ts';
import { mapAccess, type AccessReport } from '../../engine/pipeline/access.ts';
import { describeTool } from '../../engine/tools/tool.ts';
import { openInput } from '../input.ts';
import { numberOption, withCompute, type ComputeOptions } from '../options.ts';
import { print, printJson, progressBar, warn } from '../terminal.ts';

interface AccessOptions extends ComputeOptions {
  tool: number;
  up?: Vector;
  spacing?: number;
  csv?: string;
}

const CAUSES = {
  undercut: 'cannot be seen from the spindle',
  tight: 'is too tight for the cutter',
  holder: 'is blocked by the shank or holder',
};

function direction(text: string): Vector {
  const parts = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  const size = Math.hypot(...parts);
  if (parts.length !== 3 || !(size > 0 && size < 1e9))
    throw new InvalidArgumentError('Give a direction such as 0,0,1.');
  return [parts[0], parts[1], parts[2]];
}

function summary(tool: string, { reachable, unreachable, cover, directions }: AccessReport): string {
  const causes = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).filter((cause) => unreachable[cause]);
  const setups = cover.map(
    ({ up, reachable: share }) =>
      `  ${percent(share).padStart(6)}  with up ${up.map((value) => figure(Number(value.toFixed(3)))).join(',')}`,
  );
  return [
    `${tool} reaches ${percent(reachable)} of the surface${directions > 1 ? ' from some direction' : ''}.`,
    ...causes.map((cause) => `  ${percent(unreachable[cause]).padStart(6)}  ${CAUSES[cause]}`),
    ...(directions > 1 ? ['Reached as directions are added:', ...setups] : []),
  ].join('\n');
}

async function accessCommand(path: string, options: AccessOptions): Promise<void> {
  using input = await openInput(path);
  const { job, warnings } = input.resolved;
  warnings.forEach(warn);
  const tool = job.tools.find(({ number }) => number === options.tool);
  if (!tool)
    throw new InputError(
      `--tool: ${path} has no tool ${options.tool}. Use ${oneOf(job.tools.map(({ number }) => String(number)))}.`,
    );
  using kernels = await openKernels({ ...options, warn });
  const start = performance.now();
  const { report, csv } = await mapAccess(job, { ...options, tool }, kernels, progressBar());
  const seconds = (performance.now() - start) / 1000;
  if (options.csv) await writeWhole(options.csv, csv());
  if (options.json) printJson({ ...report, seconds });
  else print(summary(describeTool(tool), report));
}

export function addAccessCommand(program: Command): void {
  withCompute(program.command('access'))
    .description('find what a tool can reach of the part, and why not')
    .argument('<job>', 'a job file, a project or a model')
    .requiredOption('--tool <n>', "one of the job's tools", numberOption("a tool's number", Number.isInteger))
    .option('--up <x,y,z>', 'the direction from the part to the spindle; by default any', direction)
    .option(
      '--spacing <mm>',
      'the distance between patches of surface',
      numberOption('a length above 0', (mm) => mm > 0),
    )
    .option('--csv <file>', 'write the map, a line for each patch')
    .action(accessCommand);
}
