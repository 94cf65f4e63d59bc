// The job's `turn`: degrees about X, then Y, then Z.
import { intoFrame, transformDirection, turnBy, type Transform } from '../../engine/geometry/transform.ts';
import { add, cross, DEGREE, dot, length, scale, unit, type Vector } from '../../engine/geometry/vector.ts';
import { axisAlong, byAxis, directionOf, type Triple } from './coordinates.ts';

/** A millionth of a degree tilts a metre by 17 nm. */
const ANGLE_DECIMALS = 6;
/** With Y this near a quarter turn, X and Z turn about one line, and all of that is given to X. */
const LOCKED = 1e-7;

/** The rotation that takes the three axes where this function does. */
export function rotationOf(turned: (direction: Vector) => Vector): Transform {
  const [x, y, z] = [turned([1, 0, 0]), turned([0, 1, 0]), turned([0, 0, 1])];
  return intoFrame([x[0], y[0], z[0]], [x[1], y[1], z[1]], [x[2], y[2], z[2]], [0, 0, 0]);
}

function anglesOf(m: Transform): Triple {
  const level = Math.hypot(m[0], m[4]);
  const y = Math.atan2(-m[8], level);
  const angles =
    level < LOCKED ? [Math.atan2(-m[6], m[5]), y, 0] : [Math.atan2(m[9], m[10]), y, Math.atan2(m[4], m[0])];
  // Half a turn about both X and Z is said more simply as half a turn about Y.
  const [a, b, c] = byAxis((axis) => angles[axis] / DEGREE, ANGLE_DECIMALS).map((angle) =>
    angle === -180 ? 180 : angle,
  );
  return a === 180 && c === 180 && !b ? [0, 180, 0] : [a, b, c];
}

function followedBy(turn: Vector, further: (direction: Vector) => Vector): Triple {
  return anglesOf(rotationOf((direction) => further(transformDirection(turnBy(turn), direction))));
}

/** A further quarter turn, anticlockwise about an axis of the job. */
export function quarterTurned(turn: Vector, axis: number): Triple {
  const quarter = turnBy(byAxis((other) => (other === axis ? 90 : 0)));
  return followedBy(turn, (direction) => transformDirection(quarter, direction));
}

/** The least further turn that makes a face with this outward normal point against `up`. */
export function laidOn(turn: Vector, normal: Vector, up: Vector): Triple {
  const [from, down] = [axisAlong(normal) < 0 ? normal : directionOf(normal), scale(unit(up), -1)];
  const across = cross(from, down);
  const [sine, cosine] = [length(across), dot(from, down)];
  const hinge = unit(sine > LOCKED ? across : cross(down, Math.abs(down[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1]));
  return followedBy(turn, (v) =>
    add(add(scale(v, cosine), scale(cross(hinge, v), sine)), scale(hinge, dot(hinge, v) * (1 - cosine))),
  );
}
