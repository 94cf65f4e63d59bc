import { join } from 'node:path';
import type { Bench } from './bench.ts';
import { printHeading, printRow } from './table.ts';
import { runUmbra } from './umbra.ts';

export function benchJobs({ jobs, threads, devices, folder }: Bench): void {
  printHeading('Whole jobs', 'One run of `umbra plan` from start to exit, verification included.', [
    'Job',
    'Device asked for',
    'Seconds',
    'Peak memory, MB',
    'Exit code',
  ]);
  for (const { name, path } of jobs) {
    for (const device of devices) {
      const out = join(folder, `plan-${name}-${device}`);
      const run = runUmbra(['plan', path, '--out', out, '--device', device, '--threads', threads]);
      printRow([name, device, run.seconds, run.peakBytes && run.peakBytes / 1e6, `${run.status ?? 'killed'}`]);
      if (run.status === 0) continue;
      console.error(run.stderr);
      process.exitCode = 1;
    }
  }
}
