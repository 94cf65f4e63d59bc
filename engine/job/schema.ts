import { z } from 'zod';
import { TOOL_SHAPES } from '../tools/tool.ts';

/** Below this, rounding to a controller's four decimals and blending would use up the tolerance, mm. */
const FINEST_TOLERANCE = 0.002;
/** No cutter or holder has a dimension outside this range, mm. */
const TOOL_SIZES = { least: 0.01, most: 1000 };

const toolLength = z.number().min(TOOL_SIZES.least).max(TOOL_SIZES.most);
const rate = z.number().min(1).max(200_000);
const vector = z.tuple([z.number(), z.number(), z.number()]);
const toolNumber = z.int().min(1).max(99_999);

const toolSchema = z.strictObject({
  number: toolNumber.optional().describe('Its T number on the machine.'),
  name: z.string().optional().describe('Your name for it.'),
  shape: z.enum(TOOL_SHAPES).describe('The shape of the cutting end.'),
  diameter: toolLength.describe('The largest cutting diameter, mm.'),
  cornerRadius: z.number().min(0).optional().describe("The radius of a bull nose's corner or a taper's tip, mm."),
  angle: z.number().gt(0).lt(180).optional().describe('The included angle of the point or taper, degrees.'),
  tipDiameter: z.number().min(0).optional().describe('The level tip of a V-bit or a taper, mm.'),
  flutes: z.int().min(1).max(40).optional().describe('The number of cutting edges.'),
  fluteLength: toolLength.optional().describe('How far up from the tip it cuts, mm.'),
  neck: z
    .strictObject({ diameter: toolLength, length: toolLength })
    .optional()
    .describe('The diameter and length of a stretch above the flutes, mm.'),
  shankDiameter: toolLength.optional().describe('The diameter above the flutes and neck, mm.'),
  stickout: toolLength.optional().describe('From the tip to the holder, mm.'),
  holder: z
    .array(z.strictObject({ diameter: toolLength, topDiameter: toolLength.optional(), length: toolLength }))
    .optional()
    .describe('The holder from the tip upward, as a list of {diameter, length}, mm.'),
  feeds: z
    .strictObject({ rpm: rate, feed: rate, plunge: rate, ramp: rate })
    .partial()
    .optional()
    .describe('Your own spindle speed in rpm and feeds in mm/min.'),
});

/** The fields that every operation has. The rest are checked against its strategy's parameters. */
export const operationSchema = z.looseObject({
  strategy: z.string().describe('The name of a strategy.'),
  tool: toolNumber.describe("The number of one of the job's tools."),
  name: z.string().optional().describe('Your name for it.'),
  rest: z.boolean().optional().describe('Whether to cut only where earlier operations left stock.'),
  disabled: z.boolean().optional().describe('Whether to pass over it.'),
  ignoreHolder: z
    .boolean()
    .optional()
    .describe('Whether to plan as if there were no holder, and only report where it would crash.'),
});

export const fixtureSchema = z.strictObject({
  kind: z.enum(['vice', 'clamp', 'box']).describe('What holds the stock, or stands near it.'),
  name: z.string().optional().describe('Your name for it.'),
  on: z
    .enum(['stock', 'part'])
    .optional()
    .describe('Whether it closes on the uncut stock or, once that is cut away, on the part. Default: stock.'),
  along: z.enum(['x', 'y']).optional().describe("The machine axis along which a vice's jaws close. Default: y."),
  side: z
    .enum(['left', 'right', 'front', 'back'])
    .optional()
    .describe('The side of the stock that a clamp holds. Default: left.'),
  grip: toolLength.optional().describe('How much of the stock it covers, mm. Default: 3 for a vice, 6 for a clamp.'),
  width: toolLength.optional().describe('The width of the jaws or the strap, mm. Default: 100 or 20.'),
  thickness: toolLength.optional().describe('The thickness of the jaws or the strap, mm. Default: 20 or 12.'),
  offset: z.number().optional().describe("How far it is from the middle of the stock's side, mm. Default: 0."),
  min: vector.optional().describe("A box's lowest corner, as [x, y, z] in mm."),
  max: vector.optional().describe("A box's highest corner, as [x, y, z] in mm."),
});

const setupSchema = z.strictObject({
  name: z.string().min(1).optional().describe('It also names the programs.'),
  up: vector.optional().describe('The direction from the part to the spindle, as [x, y, z].'),
  floor: z.number().optional().describe('The height along up at which cutting stops, mm.'),
  zero: vector.optional().describe('The point of the model that is work zero, as [x, y, z] in mm.'),
  fixtures: z.array(fixtureSchema).optional().describe('Vices, clamps and boxes that the tool must keep clear of.'),
  operations: z.array(operationSchema).min(1).optional().describe('Leave it out to have them chosen.'),
});

const stockSchema = z.strictObject({
  min: vector.optional().describe("The block's lowest corner, as [x, y, z] in mm."),
  max: vector.optional().describe("The block's highest corner, as [x, y, z] in mm."),
  margin: z.number().min(0).optional().describe('How far the block stands out from the part on every side, mm.'),
  cylinder: z
    .strictObject({
      base: vector.describe('The centre of its lower end, as [x, y, z] in mm.'),
      axis: z.enum(['x', 'y', 'z']).optional().describe('The axis that it lies along. Default: z.'),
      diameter: z.number().positive().max(5000).describe('Its diameter, mm.'),
      length: z.number().positive().describe('Its length, mm.'),
    })
    .optional()
    .describe('Round bar, as {base, axis, diameter, length}.'),
  model: z.string().min(1).optional().describe("The path of a closed mesh, in the part file's units and coordinates."),
});

export const jobSchema = z.strictObject({
  model: z.string().min(1).describe('The path of the model, from the folder of the job file.'),
  units: z.string().optional().describe("The units of the model file's numbers."),
  turn: vector.optional().describe('Angles in degrees by which to turn the model about X, then Y, then Z.'),
  scale: z.number().min(1e-4).max(1e4).optional().describe('A factor by which to scale the model.'),
  material: z.string().optional().describe("The stock's material, for feeds and speeds."),
  tolerance: z
    .number()
    .min(FINEST_TOLERANCE)
    .max(1)
    .optional()
    .describe('The most that a move may cut into the part, mm.'),
  scallop: z.number().min(0.0005).max(5).optional().describe('The most that finishing may leave between passes, mm.'),
  stock: stockSchema.optional().describe('One of {min, max}, {margin}, {cylinder} and {model}.'),
  tools: z.array(toolSchema).min(1).optional().describe('Leave it out for a default set.'),
  machine: z.string().optional().describe('The name of a preset: three-axis.'),
  post: z.string().optional().describe('The controller to write for.'),
  setups: z.array(setupSchema).min(1).optional().describe('Leave it out to have them chosen.'),
});

/** A job as the user wrote it: plain data, with no default filled in. */
export type JobFile = z.output<typeof jobSchema>;
export type ToolEntry = z.output<typeof toolSchema>;
export type SetupEntry = z.output<typeof setupSchema>;
export type OperationEntry = z.output<typeof operationSchema>;
export type FixtureEntry = z.output<typeof fixtureSchema>;
export type StockEntry = z.output<typeof stockSchema>;
