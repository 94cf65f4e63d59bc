import { coveringDirections } from '../access/cover.ts';
import { geodesicDirections, SQUARE_DIRECTIONS } from '../access/directions.ts';
import { OBSTACLES, Surface, type Obstacle } from '../access/reach.ts';
import { InputError } from '../base/errors.ts';
import { stretchOf, type Progress } from '../base/progress.ts';
import { figure } from '../base/wording.ts';
import { measureSurface } from '../geometry/mesh-measures.ts';
import { unit, type Vector } from '../geometry/vector.ts';
import type { Job } from '../job/job.ts';
import type { Device, Kernels } from '../kernels/kernels.ts';
import type { Tool } from '../tools/tool.ts';

/** Enough to give a share to about a fifth of a percent. */
const USUAL_PATCHES = 20_000;
const MOST_PATCHES = 1_000_000;
/** The last few percent of what can be reached would each take a setup of their own. */
const COVER_TARGET = 0.95;

export interface AccessRequest {
  tool: Tool;
  /** Left out, every direction is tried. */
  up?: Vector;
  /** About the distance between patches, mm. */
  spacing?: number;
}

export interface AccessReport {
  device: Device;
  /** This and the other shares are of the whole surface. */
  reachable: number;
  unreachable: Record<Exclude<Obstacle, 'none'>, number>;
  /** Few directions that reach nearly all that can be reached, and the share reached up to each. */
  cover: { up: Vector; reachable: number }[];
  patches: number;
  directions: number;
  /** mm² */
  area: number;
}

/** What a tool can reach of a job's part, with stock, table and floor ignored; and the map behind it, as CSV. */
export async function mapAccess(
  job: Job,
  { tool, up, spacing }: AccessRequest,
  kernels: Kernels,
  progress: Progress,
): Promise<{ report: AccessReport; csv(): string }> {
  const { area } = measureSurface(job.mesh);
  const finest = Math.sqrt(area / MOST_PATCHES);
  if (spacing && spacing < finest)
    throw new InputError(
      `A spacing of ${spacing} mm is too fine for this part. Use ${figure(1.01 * finest)} mm or more.`,
    );
  using surface = new Surface(kernels, job.mesh, spacing ?? Math.sqrt(area / USUAL_PATCHES));
  const directions = up
    ? [unit(up)]
    : [...SQUARE_DIRECTIONS, ...job.setups.map((setup) => setup.up), ...geodesicDirections()];
  const access = await surface.accessBy(tool, directions, stretchOf(progress, 0, 0.8, 'testing directions'));
  const obstacles = await surface.obstaclesTo(
    tool,
    directions,
    access,
    stretchOf(progress, 0.8, 1, 'finding the causes'),
  );
  const [undercut, tight, holder, reachable] = OBSTACLES.map(
    (kind) => obstacles.filter((obstacle) => obstacle === kind).length / obstacles.length,
  );
  const cover = coveringDirections(access, COVER_TARGET).map(({ direction, covered }) => ({
    up: directions[direction],
    reachable: covered,
  }));
  const { patches } = surface;
  return {
    report: {
      device: kernels.device,
      reachable,
      unreachable: { undercut, tight, holder },
      cover,
      patches: patches.length,
      directions: directions.length,
      area,
    },
    csv() {
      const rows = patches.map(({ point, normal }, i) => [
        ...[...point, ...normal].map((value) => Number(value.toFixed(4))),
        access.countAt(i),
        obstacles[i],
      ]);
      return `${['x,y,z,nx,ny,nz,directions,obstacle', ...rows].join('\n')}\n`;
    },
  };
}
