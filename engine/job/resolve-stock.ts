import { figure } from '../base/wording.ts';
import { sizeOf, type Box } from '../geometry/box.ts';
import type { Vector } from '../geometry/vector.ts';
import type { Field } from './fields.ts';
import type { StockEntry } from './schema.ts';

/** A block typed to two decimals may fall this far short of the part, mm. */
export const TYPING_SLACK = 0.01;
/** The longest side that can be planned, mm. It also catches a model read in the wrong units. */
export const LONGEST_SIDE = 5000;
const USUAL_MARGIN = 2;
const AXES = ['X', 'Y', 'Z'];

const byAxis = (value: (axis: number) => number): Vector => [value(0), value(1), value(2)];
const span = ({ min, max }: Box, axis: number): string => `${figure(min[axis])} to ${figure(max[axis])}`;

export function resolveStock(entry: StockEntry | undefined, part: Box, field: Field): Box {
  const stock = entry && (entry.min || entry.max) ? statedBlock(entry, part, field) : blockRound(part, entry?.margin);
  const longest = Math.max(...sizeOf(stock));
  if (longest > LONGEST_SIDE) {
    throw field.fault(
      `it is ${figure(longest)} mm long, and the most is ${LONGEST_SIDE}. Check its size and the model's units.`,
    );
  }
  if (Math.min(...sizeOf(stock)) <= 0) throw field.fault('it has no thickness. Give a margin of more than 0.');
  return stock;
}

function blockRound(part: Box, margin = Math.min(USUAL_MARGIN, Math.max(...sizeOf(part)) / 10)): Box {
  // Whole micrometres, rounded outward, keep the work zero a number that can be typed.
  return {
    min: byAxis((axis) => Math.floor((part.min[axis] - margin) * 1000) / 1000),
    max: byAxis((axis) => Math.ceil((part.max[axis] + margin) * 1000) / 1000),
  };
}

function statedBlock({ min, max, margin }: StockEntry, part: Box, field: Field): Box {
  if (margin !== undefined) throw field.at('margin').fault('cannot go with min and max. Keep one form or the other.');
  if (!min || !max) throw field.at(min ? 'max' : 'min').fault('missing. Give both corners as [x, y, z], or a margin.');
  const stock = { min, max };
  const shortfalls: string[] = [];
  AXES.forEach((name, axis) => {
    if (max[axis] <= min[axis]) {
      throw field
        .at('max', axis)
        .fault(`must be more than stock.min[${axis}], which is ${min[axis]}, not ${max[axis]}.`);
    }
    const [below, above] = [min[axis] - part.min[axis], part.max[axis] - max[axis]];
    if (below > TYPING_SLACK) shortfalls.push(`${figure(below)} mm on the -${name} side`);
    if (above > TYPING_SLACK) shortfalls.push(`${figure(above)} mm on the +${name} side`);
  });
  if (shortfalls.length) {
    const misses = AXES.some((_, axis) => min[axis] >= part.max[axis] || max[axis] <= part.min[axis]);
    throw field.fault(
      `it ${misses ? 'misses' : 'does not contain'} the part, which stands out by ${shortfalls.join(' and ')}. ` +
        `Make it cover ${AXES.map((name, axis) => `${name} ${span(part, axis)}`).join(', ')}, or give {"margin": 2}.`,
    );
  }
  return {
    min: byAxis((axis) => Math.min(stock.min[axis], part.min[axis])),
    max: byAxis((axis) => Math.max(stock.max[axis], part.max[axis])),
  };
}
