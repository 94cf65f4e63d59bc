import { Polyline } from '../geometry/polyline.ts';
import { DEGREE, subtract, unit, withHeight, type Vector } from '../geometry/vector.ts';
import { isClear } from '../kernels/path-probes.ts';
import type { Guards } from './guards.ts';

/** Gentle enough for end mills that do not cut to the centre. */
const RAMP_SLOPE = Math.tan(3 * DEGREE);
/** Radii to try, as shares of the cutter's. Below 1 a helix leaves no core. */
const HELIX_RADII = [0.85, 0.5];
const HELIX_SIDES = 32;
/** A ramp goes back and forth over this much of its pass, in cutter radii. */
const RAMP_LENGTH = 5;

/** A helix from a height down to the start of a pass, on its free side and tangent to it, or none where none fits. */
function helixInto(path: Polyline, top: number, cutterRadius: number, guards: Guards): Polyline | undefined {
  const [x, y, z] = path.start;
  const [aheadX, aheadY] = unit(withHeight(subtract(path.point(1), path.start), 0));
  if (!aheadX && !aheadY) return undefined;
  for (const share of HELIX_RADII) {
    const radius = share * cutterRadius;
    // Anticlockwise, which is climb milling inside a hole.
    const around = (side: number, height: number): Vector => {
      const angle = (2 * Math.PI * side) / HELIX_SIDES;
      const [ahead, left] = [radius * Math.sin(angle), radius * (1 - Math.cos(angle))];
      return [x + ahead * aheadX - left * aheadY, y + ahead * aheadY + left * aheadX, height];
    };
    const floor = Array.from({ length: HELIX_SIDES + 1 }, (_, side) => around(side, z));
    if (!isClear(Polyline.through(floor), guards.linkGouges, guards.isUnsafe)) continue;
    const sides = HELIX_SIDES * Math.ceil((top - z) / (2 * Math.PI * radius * RAMP_SLOPE));
    const descent = Array.from({ length: sides }, (_, side) => around(side, top + ((z - top) * side) / sides));
    return Polyline.through([...descent, ...floor]);
  }
  return undefined;
}

/** A ramp straight above the pass itself, so it is as safe as the pass: round a short loop, or else back and forth. */
function rampInto(path: Polyline, top: number, cutterRadius: number): Polyline {
  const reach = RAMP_LENGTH * cutterRadius;
  const out = path.closed && path.length < 2 * reach ? path : path.slice(0, Math.min(reach, path.length));
  const legs = out.closed ? [out] : [out, out.reversed()];
  const depth = top - path.start[2];
  const laps = Math.ceil(depth / (legs.length * out.length * RAMP_SLOPE));
  const total = laps * legs.length * out.length;
  const points = [withHeight(path.start, top)];
  for (let leg = 0; leg < laps * legs.length; leg++) {
    const { count, stations } = legs[leg % legs.length];
    for (let i = 1; i < count; i++) {
      const point = legs[leg % legs.length].point(i);
      points.push(withHeight(point, point[2] + depth * Math.max(0, 1 - (leg * out.length + stations[i]) / total)));
    }
  }
  return Polyline.through(points);
}

/** The way down through stock to the start of a pass, from the height `top` straight above that start. */
export function entryInto(path: Polyline, top: number, cutterRadius: number, guards: Guards): Polyline {
  return helixInto(path, top, cutterRadius, guards) ?? rampInto(path, top, cutterRadius);
}
