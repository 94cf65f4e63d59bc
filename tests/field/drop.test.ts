import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder, umbra } from '../support/cli.ts';
import { SHARED } from '../support/judge.ts';
import { DEVICES } from '../support/kernels.ts';

const TOLERANCE = { cpu: 0.001, gpu: 0.003 };

const pointsOf = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));

describe.each(DEVICES)('drop --device %s', (device) => {
  it.each(readdirSync(join(SHARED, 'oracle')))("matches OpenCAMLib's %s", (file) => {
    const [, part, diameter, corner] = /^(.+)-d(\d+)-r(\d+)\.xyz$/.exec(file);
    const oracle = pointsOf(join(SHARED, 'oracle', file));
    const out = join(scratchFolder(), 'heights.xyz');
    const flags = { diameter, corner, step: oracle[1][0] - oracle[0][0], device, out };
    const options = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    const run = umbra(['drop', join(SHARED, 'parts', `${part}.stl`), ...options, '--json']);
    expect(run.status, run.stderr).toBe(0);
    expect(run.json).toMatchObject({ points: oracle.length, device });

    const points = pointsOf(out);
    expect(points).toHaveLength(oracle.length);
    const errors = points.flatMap((point, i) => point.map((value, axis) => Math.abs(value - oracle[i][axis])));
    expect(Math.max(...errors)).toBeLessThanOrEqual(TOLERANCE[device]);
  });
});
