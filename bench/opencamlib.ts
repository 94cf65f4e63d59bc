import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boundsOf, sizeOf } from '../engine/geometry/box.ts';
import type { Mesh } from '../engine/geometry/mesh.ts';
import { DIAMETER, STEP } from './bench.ts';
import { ROOT } from './paths.ts';

const DRIVER = join(ROOT, 'bench', 'opencamlib_driver.py');
export const PYTHON_VARIABLE = 'UMBRA_BENCH_PYTHON';

/** OpenCAMLib's Python module, run in a process of its own while Umbra's threads sleep. */
export class OpenCamLib {
  private constructor(
    readonly version: string,
    private readonly python: string,
    private readonly folder: string,
    private readonly threads: number,
  ) {}

  static find(folder: string, threads: number): OpenCamLib | undefined {
    const named = process.env[PYTHON_VARIABLE];
    for (const python of named ? [named] : ['python3', '/usr/bin/python3']) {
      const { status, stdout } = spawnSync(python, [DRIVER, 'version'], { encoding: 'utf8' });
      if (status === 0) return new OpenCamLib(stdout.trim(), python, folder, threads);
    }
    return undefined;
  }

  /** `points` holds x, y and the floor's height for each place. */
  drop(mesh: Mesh, corner: number, points: Float64Array): { seconds: number; heights: Float64Array } {
    writeFileSync(join(this.folder, 'points.f64'), points);
    const { seconds } = this.run<{ seconds: number }>('drop', mesh, { corner });
    return {
      seconds,
      heights: new Float64Array(new Uint8Array(readFileSync(join(this.folder, 'heights.f64'))).buffer),
    };
  }

  waterlines(mesh: Mesh, corner: number, heights: number[]): { seconds: number; length: number } {
    return this.run('waterline', mesh, { corner, heights, sampling: STEP });
  }

  private run<Result>(task: string, { positions, indices }: Mesh, settings: object): Result {
    const { folder, threads } = this;
    const corners = new Float64Array(3 * indices.length).map((_, i) => positions[3 * indices[(i / 3) | 0] + (i % 3)]);
    // Longer than the part is tall, as Umbra's cutter goes on upward without end.
    const length = sizeOf(boundsOf(positions))[2] + DIAMETER;
    writeFileSync(join(folder, 'triangles.f64'), corners);
    writeFileSync(join(folder, 'case.json'), JSON.stringify({ ...settings, diameter: DIAMETER, length, threads }));
    execFileSync(this.python, [DRIVER, task, folder], {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, OMP_NUM_THREADS: String(threads) },
    });
    return JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8')) as Result;
  }
}
