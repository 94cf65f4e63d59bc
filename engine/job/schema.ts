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
});

const setupSchema = z.strictObject({
  name: z.string().min(1).optional().describe('It also names the programs.'),
  up: vector.optional().describe('The direction from the part to the spindle, as [x, y, z].'),
  floor: z.number().optional().describe('The height along up at which cutting stops, mm.'),
  zero: vector.optional().describe('The point of the model that is work zero, as [x, y, z] in mm.'),
  operations: z.array(operationSchema).min(1).optional().describe('Leave it out to have them chosen.'),
});

const stockSchema = z.strictObject({
  min: vector.optional().describe("The block's lowest corner, as [x, y, z] in mm."),
  max: vector.optional().describe("The block's highest corner, as [x, y, z] in mm."),
  margin: z.number().min(0).optional().describe('How far the block stands out from the part on every side, mm.'),
});

export const jobSchema = z.strictObject({
  model: z.string().min(1).describe('The path of the model, from the folder of the job file.'),
  units: z.string().optional().describe("The units of the model file's numbers."),
  material: z.string().optional().describe("The stock's material, for feeds and speeds."),
  tolerance: z
    .number()
    .min(FINEST_TOLERANCE)
    .max(1)
    .optional()
    .describe('The most that a move may cut into the part, mm.'),
  scallop: z.number().min(0.0005).max(5).optional().describe('The most that finishing may leave between passes, mm.'),
  stock: stockSchema.optional().describe('Either {min, max} or {margin}.'),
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
export type StockEntry = z.output<typeof stockSchema>;
