import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { AccessReport } from '../engine/pipeline/access.ts';
import { medianOf, type Bench } from './bench.ts';
import { printHeading, printRow } from './table.ts';
import { askUmbra } from './umbra.ts';

const TOOL = {
  shape: 'ball',
  diameter: 6,
  fluteLength: 16,
  stickout: 45,
  holder: [
    { diameter: 16, length: 40 },
    { diameter: 32, length: 30 },
  ],
};
const CASES = [
  { part: 'bust', flags: ['--up', '0,0,1'] },
  { part: 'bunny', flags: [] },
];

export async function benchAccess({ parts, folder, threads, runs, devices }: Bench): Promise<void> {
  printHeading(
    'Access',
    'A 6 mm ball with 45 mm of stick-out and its holder, at patches 1 mm apart. Seconds from mesh to map, causes and choice of directions included.',
    ['Part', 'Patches', 'Directions', 'Device', 'Seconds'],
  );
  for (const { part, flags } of CASES) {
    const shared = join(parts[0].path, '..', `${part}.stl`);
    const model = existsSync(shared) ? shared : parts[0].path;
    const job = join(folder, 'access.json');
    writeFileSync(job, JSON.stringify({ model, tools: [TOOL] }));
    for (const device of devices) {
      const words = ['access', job, '--tool', 1, '--spacing', 1, '--device', device, '--threads', threads, ...flags];
      const { patches, directions, seconds } = await medianOf(runs, () =>
        askUmbra<AccessReport & { seconds: number }>(words),
      );
      printRow([basename(model, '.stl'), String(patches), String(directions), device, seconds]);
    }
  }
}
