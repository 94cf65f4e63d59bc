import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './paths.ts';

const COMMAND = join(ROOT, 'bin', 'umbra.js');
const PEAK_MEMORY = pathToFileURL(join(ROOT, 'bench', 'peak-memory.js')).href;

export interface UmbraRun {
  status: number | null;
  stdout: string;
  stderr: string;
  seconds: number;
  /** The largest resident size, or undefined if the process was killed. */
  peakBytes?: number;
}

/** Runs the command line with `--json` on the benchmark's own Node, so that it hands over to no second process. */
export function runUmbra(args: (string | number)[]): UmbraRun {
  const start = performance.now();
  const { status, stdout, stderr, output, error } = spawnSync(
    process.execPath,
    ['--import', PEAK_MEMORY, COMMAND, ...args.map(String), '--json'],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: Infinity },
  );
  if (error) throw error;
  const seconds = (performance.now() - start) / 1000;
  return { status, stdout, stderr, seconds, peakBytes: output[3] ? Number(output[3]) : undefined };
}

/** What a command that must succeed prints. */
export function askUmbra<Answer>(args: (string | number)[]): Answer {
  const { status, stdout, stderr } = runUmbra(args);
  if (status !== 0) throw new Error(`umbra ${args.join(' ')} failed:\n${stderr}`);
  return JSON.parse(stdout) as Answer;
}
