import { areaNormal, triangleAt, triangleCount, type Mesh } from './mesh.ts';
import { between, length, unit, type Vector } from './vector.ts';

export interface SurfaceSample {
  point: Vector;
  /** The unit normal on the side that the winding calls outside. */
  normal: Vector;
}

/** Steps of the plastic number's powers, which spread points evenly over a square. */
const SPREAD = [0.7548776662466927, 0.5698402909980532];

/** Points that each stand for an equal share of a mesh's area, mm². The same mesh always gives the same points. */
export function sampleSurface(mesh: Mesh, count: number): { samples: SurfaceSample[]; area: number } {
  const areas = Float64Array.from(
    { length: triangleCount(mesh) },
    (_, i) => length(areaNormal(triangleAt(mesh, i))) / 2,
  );
  const area = areas.reduce((total, size) => total + size, 0);
  const samples: SurfaceSample[] = [];
  for (let triangle = 0, covered = 0; triangle < areas.length; triangle++) {
    for (covered += areas[triangle]; ((samples.length + 0.5) * area) / count < covered;) {
      const [a, b, c] = triangleAt(mesh, triangle);
      const [u, v] = SPREAD.map((step) => (0.5 + step * samples.length) % 1);
      samples.push({ point: between(a, between(b, c, v), Math.sqrt(u)), normal: unit(areaNormal([a, b, c])) });
    }
  }
  return { samples, area };
}
