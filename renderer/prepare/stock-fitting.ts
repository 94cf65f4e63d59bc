import { boundsOf, sizeOf, type Box } from '../../engine/geometry/box.ts';
import { between, dot, type Vector } from '../../engine/geometry/vector.ts';
import { Field } from '../../engine/job/fields.ts';
import { LONGEST_SIDE, resolveStock, TYPING_SLACK } from '../../engine/job/resolve-stock.ts';
import type { StockEntry } from '../../engine/job/schema.ts';
import { axisAlong, byAxis, rounded, tripleOf, type Points } from './coordinates.ts';

export type Bar = NonNullable<StockEntry['cylinder']>;
export const AXIS_NAMES = ['x', 'y', 'z'] as const;

export function axisOfBar({ axis = 'z' }: Bar): number {
  return AXIS_NAMES.indexOf(axis);
}

/** The block that the job would have with only a margin. Undefined where it could have none. */
export function blockRound(part: Box, margin?: number): Box | undefined {
  try {
    return resolveStock({ margin }, part, new Field(''));
  } catch {
    return undefined;
  }
}

/** The stock's bounds from the job's own entry, even one that misses the part. Undefined for a mesh. */
export function blockOf({ min, max, margin, cylinder, model }: StockEntry = {}, part: Box): Box | undefined {
  if (cylinder) {
    const { base, diameter, length } = cylinder;
    const isAlong = (axis: number): boolean => axis === axisOfBar(cylinder);
    return {
      min: byAxis((axis) => base[axis] - (isAlong(axis) ? 0 : diameter / 2)),
      max: byAxis((axis) => base[axis] + (isAlong(axis) ? length : diameter / 2)),
    };
  }
  return model ? undefined : min && max ? { min, max } : blockRound(part, margin);
}

export function boxEntry({ min, max }: Box): StockEntry {
  return { min: tripleOf(min), max: tripleOf(max) };
}

export function contains(stock: Box, part: Box): boolean {
  return part.min.every((_, k) => Math.max(stock.min[k] - part.min[k], part.max[k] - stock.max[k]) <= TYPING_SLACK);
}

/** The least diameter, about a line through `centre` along an axis, that holds the part. */
export function diameterRound(points: Points, centre: Vector, axis: number): number {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  let farthest = 0;
  for (let i = 0; i < points.length; i += 3) {
    farthest = Math.max(farthest, (points[i + u] - centre[u]) ** 2 + (points[i + v] - centre[v]) ** 2);
  }
  return rounded(2 * Math.sqrt(farthest));
}

/** A bar round the part with some to spare: along the axis given, or else the one that wastes least. */
export function barRound(points: Points, along?: number): Bar {
  const part = boundsOf(points);
  const centre = between(part.min, part.max, 0.5);
  const spare = Math.min(1, Math.max(...sizeOf(part)) / 20);
  const bars = (along === undefined ? [2, 0, 1] : [along]).map((axis): Bar => {
    const diameter = diameterRound(points, centre, axis) + 2 * spare;
    return {
      base: byAxis((k) => (k === axis ? part.min[k] - 2 * spare : centre[k])),
      axis: AXIS_NAMES[axis],
      // Bar is sold in whole millimetres.
      diameter: diameter > 5 ? Math.ceil(diameter) : rounded(diameter),
      length: rounded(sizeOf(part)[axis] + 4 * spare),
    };
  });
  return bars.sort((a, b) => a.diameter ** 2 * a.length - b.diameter ** 2 * b.length)[0];
}

/** The block at another size. Both sides give or take alike, until one meets the part. */
export function resized(block: Box, size: Vector, part: Box): Box {
  const min = byAxis((k) =>
    Math.min(part.min[k], Math.max(part.max[k] - size[k], (block.min[k] + block.max[k] - size[k]) / 2)),
  );
  return { min, max: byAxis((k) => min[k] + size[k]) };
}

/** A side of the stock's bounds: the lesser or the greater along an axis. */
export interface Side {
  axis: number;
  end: keyof Box;
}

/** The stock with one side moved to a coordinate. A margin becomes a box; a bar's round side changes its diameter. */
export function withSideAt(stock: StockEntry | undefined, block: Box, { axis, end }: Side, at: number): StockEntry {
  const moved = { ...block, [end]: byAxis((k) => (k === axis ? at : block[end][k])) };
  const bar = stock?.cylinder;
  if (!bar) return boxEntry(moved);
  if (axis !== axisOfBar(bar)) return { cylinder: { ...bar, diameter: rounded(2 * Math.abs(at - bar.base[axis])) } };
  const base = byAxis((k) => (k === axis ? moved.min[k] : bar.base[k]));
  return { cylinder: { ...bar, base, length: rounded(sizeOf(moved)[axis]) } };
}

/** The coordinate at which a side of the stock touches the part. */
export function innermost(stock: StockEntry | undefined, points: Points, part: Box, { axis, end }: Side): number {
  const bar = stock?.cylinder;
  if (!bar || axis === axisOfBar(bar)) return rounded(part[end][axis]);
  return bar.base[axis] + (diameterRound(points, bar.base, axisOfBar(bar)) / 2) * (end === 'min' ? -1 : 1);
}

/** The stock with more under it. Undefined where it has no flat underside to move. */
export function deepened(stock: StockEntry | undefined, part: Box, up: Vector, depth: number): StockEntry | undefined {
  const [axis, block] = [axisAlong(up), blockOf(stock, part)];
  if (axis < 0 || !block || (stock?.cylinder && axisOfBar(stock.cylinder) !== axis)) return undefined;
  const sense = Math.sign(dot(up, [1, 1, 1]));
  const end = sense > 0 ? 'min' : 'max';
  return withSideAt(stock, block, { axis, end }, block[end][axis] - sense * depth);
}

/** By axis, as the part lies in the job. */
export const SIDE_NAMES: Record<Side['end'], string>[] = [
  { min: 'left', max: 'right' },
  { min: 'front', max: 'back' },
  { min: 'bottom', max: 'top' },
];

/** The cure for a length of stock that cannot hold this much part, or is too long to plan. */
export function checkSide(side: number, least: number): string | undefined {
  if (side <= 0 || side < least - TYPING_SLACK) return `Use at least ${Math.max(TYPING_SLACK, rounded(least, 2))}.`;
  return side > LONGEST_SIDE ? `Use at most ${LONGEST_SIDE}.` : undefined;
}
