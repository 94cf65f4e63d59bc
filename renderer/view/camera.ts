// A turntable camera as plain mathematics. The world is the setup's upright frame: right-handed, Z up, mm.
import { cornersOf, type Box } from '../../engine/geometry/box.ts';
import { intoFrame, type Transform } from '../../engine/geometry/transform.ts';
import { add, between, cross, DEGREE, dot, scale, subtract, unit, vectorAt } from '../../engine/geometry/vector.ts';
import type { Vector } from '../../engine/geometry/vector.ts';

export interface Pose {
  /** The point in the middle of the view. */
  target: Vector;
  /** Degrees about Z: 0 looks from the front (−Y), 90 from the right (+X). */
  azimuth: number;
  /** Degrees above the level. */
  elevation: number;
  /** The height of the view at the target, mm. */
  span: number;
  isOrthographic: boolean;
  /** The view's size in CSS pixels. */
  width: number;
  height: number;
}

/** `direction` is a unit vector. */
export interface Ray {
  origin: Vector;
  direction: Vector;
}

/** From the top left of the view, in CSS pixels. */
export type Pixel = readonly [x: number, y: number];
export type Bearing = Pick<Pose, 'azimuth' | 'elevation'>;

export const HOME: Bearing = { azimuth: 32, elevation: 30 };
/** The eye's distance in spans: a lens of about 24°, which distorts little. */
const EYE_SPANS = 2.4;
/** From a hair's breadth to a workshop, mm. */
const SPANS = { least: 0.02, most: 1e8 };
/** The share of the view that a fitted box takes. */
const FILL = 0.74;

export function axesOf({ azimuth, elevation }: Bearing): { right: Vector; up: Vector; back: Vector } {
  const [a, e] = [azimuth * DEGREE, elevation * DEGREE];
  const right: Vector = [Math.cos(a), Math.sin(a), 0];
  const back: Vector = [Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e)];
  return { right, up: cross(back, right), back };
}

/** The bearing that looks at the target from this side. From straight above or below, X runs to the right. */
export function bearingFrom(side: Vector): Bearing {
  const [x, y, z] = unit(side);
  return { azimuth: x || y ? Math.atan2(x, -y) / DEGREE : 0, elevation: Math.asin(z) / DEGREE };
}

function eyeOf(pose: Pose): Vector {
  return add(pose.target, scale(axesOf(pose).back, EYE_SPANS * pose.span));
}

export function viewMatrixOf(pose: Pose): Transform {
  const { right, up, back } = axesOf(pose);
  return intoFrame(right, up, back, eyeOf(pose));
}

/** OpenGL's projection, row by row, for a scene that lies within `reach` of the target. */
export function projectionOf({ span, width, height, isOrthographic }: Pose, reach: number): number[] {
  const eye = EYE_SPANS * span;
  const [x, y] = [(2 * height) / (span * width), 2 / span];
  if (isOrthographic) return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, -1 / reach, -eye / reach, 0, 0, 0, 1];
  const [near, far] = [Math.max(eye / 20, eye - reach), eye + reach];
  const depth = [(far + near) / (near - far), (2 * far * near) / (near - far)];
  return [x * eye, 0, 0, 0, 0, y * eye, 0, 0, 0, 0, ...depth, 0, 0, -1, 0];
}

/** The mm that a pixel covers at a point. Not positive behind the eye. */
export function pixelSizeAt(pose: Pose, point: Vector): number {
  const nearer = pose.isOrthographic ? 0 : dot(subtract(point, pose.target), axesOf(pose).back) / EYE_SPANS;
  return (pose.span - nearer) / pose.height;
}

/** Undefined behind the eye. */
export function pixelOf(pose: Pose, point: Vector): Pixel | undefined {
  const { right, up } = axesOf(pose);
  const [out, size] = [subtract(point, pose.target), pixelSizeAt(pose, point)];
  return size > 0 ? [pose.width / 2 + dot(out, right) / size, pose.height / 2 - dot(out, up) / size] : undefined;
}

/** The point under a pixel that is as far away as the target. */
export function pointAt(pose: Pose, [x, y]: Pixel): Vector {
  const { right, up } = axesOf(pose);
  const size = pose.span / pose.height;
  return add(pose.target, add(scale(right, (x - pose.width / 2) * size), scale(up, (pose.height / 2 - y) * size)));
}

/** An orthographic ray starts `reach` before the target. */
export function rayThrough(pose: Pose, pixel: Pixel, reach: number): Ray {
  const point = pointAt(pose, pixel);
  const origin = pose.isOrthographic ? add(point, scale(axesOf(pose).back, reach)) : eyeOf(pose);
  return { origin, direction: unit(subtract(point, origin)) };
}

export function orbited(pose: Pose, round: number, upward: number): Pose {
  return { ...pose, azimuth: pose.azimuth + round, elevation: Math.max(-90, Math.min(90, pose.elevation + upward)) };
}

/** The scene follows the pointer by this many pixels. */
export function panned(pose: Pose, [x, y]: Pixel): Pose {
  return { ...pose, target: pointAt(pose, [pose.width / 2 - x, pose.height / 2 - y]) };
}

/** Magnifies by a factor, keeping `anchor` at its pixel. */
export function zoomed(pose: Pose, factor: number, anchor = pose.target): Pose {
  const span = Math.max(SPANS.least, Math.min(SPANS.most, pose.span / factor));
  return { ...pose, span, target: between(anchor, pose.target, span / pose.span) };
}

export function fitted(pose: Pose, box: Box): Pose {
  const { right, up, back } = axesOf(pose);
  const target = between(box.min, box.max, 0.5);
  const corners = cornersOf(box);
  let span = SPANS.least;
  for (let corner = 0; corner < 8; corner++) {
    const out = subtract(vectorAt(corners, corner), target);
    const half = Math.max(Math.abs(dot(out, up)), (Math.abs(dot(out, right)) * pose.height) / pose.width);
    span = Math.max(span, (2 * half) / FILL + (pose.isOrthographic ? 0 : dot(out, back) / EYE_SPANS));
  }
  return { ...pose, target, span };
}

/** How far along the line from `point` in the unit `direction` a ray passes nearest. Undefined where they are parallel. */
export function nearestAlong(point: Vector, direction: Vector, ray: Ray): number | undefined {
  const across = cross(ray.direction, cross(direction, ray.direction));
  const slant = dot(direction, across);
  // Within about 2°, a pixel's slip would move the answer far.
  return slant < 1e-3 ? undefined : dot(subtract(ray.origin, point), across) / slant;
}
