import { join } from 'node:path';
import type { Command } from 'commander';
import { writeFolder } from '../../compute/write-output.ts';
import { writeStl } from '../../engine/import/write-stl.ts';
import { buildExample, EXAMPLES } from '../../examples/table.ts';
import { withCompute, type ComputeOptions } from '../options.ts';
import { print, printJson, tell } from '../terminal.ts';
import { planCommand } from './plan.ts';

interface ExampleOptions extends ComputeOptions {
  out: string;
  plan?: boolean;
}

/** Indented JSON, with each innermost list or object on one line, as a person would type it. */
function jobText(job: object): string {
  return `${JSON.stringify(job, null, 2).replace(/[[{][^[\]{}]*[\]}]/g, (inner) => inner.replace(/,\n */g, ', ').replace(/\n */g, ''))}\n`;
}

async function exampleCommand(name: string, options: ExampleOptions): Promise<void> {
  const { mesh, job } = await buildExample(name);
  const jobFile = `${name}.json`;
  await writeFolder(options.out, [
    { name: job.model, text: writeStl(mesh) },
    { name: jobFile, text: jobText(job) },
  ]);
  const paths = { model: join(options.out, job.model), job: join(options.out, jobFile) };
  const written = `Wrote ${paths.model} and ${paths.job}`;
  if (options.plan) {
    tell(written);
    await planCommand(paths.job, { ...options, out: join(options.out, 'program') });
  } else if (options.json) printJson(paths);
  else print(written);
}

export function addExampleCommand(program: Command): void {
  const list = Object.entries(EXAMPLES).map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`);
  const command = program
    .command('example')
    .description('write an example part and its job')
    .argument('[name]', 'which one', Object.keys(EXAMPLES)[0])
    .requiredOption('--out <dir>', 'the folder for them')
    .option('--plan', 'plan the job too, into the folder "program" there');
  withCompute(command)
    .addHelpText('after', `\nExamples:\n${list.join('\n')}`)
    .action(exampleCommand);
}
