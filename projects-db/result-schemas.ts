// What stored results must look like. Fields that are not named here are kept as they are.
import { z } from 'zod';
import { TOOL_SHAPES } from '../engine/tools/tool.ts';

const number = z.number();
const vector = z.tuple([number, number, number]);
/** These names are written to disk on export, so none may hold a folder. */
const fileName = z.string().regex(/^\w[\w.-]*$/);

export const operationReportSchema = z.looseObject({
  name: z.string(),
  strategy: z.string(),
  tool: number,
  feeds: z.looseObject({ rpm: number, feed: number, plunge: number, ramp: number }),
  feedLength: number,
  rapidLength: number,
  minutes: number,
  lifts: number,
  removedVolume: number,
  notes: z.array(z.string()),
});

export const toolpathSchema = z
  .looseObject({
    tips: z.instanceof(Float64Array),
    axes: z.instanceof(Float64Array),
    feeds: z.instanceof(Float32Array),
    kinds: z.instanceof(Uint8Array),
  })
  .refine(({ tips, axes, feeds, kinds }) =>
    [tips.length / 3, axes.length / 3, feeds.length].every((moves) => moves === kinds.length),
  );

export const reportSchema = z.looseObject({
  findings: z.array(
    z.looseObject({ kind: z.string(), file: z.string(), line: number, tool: number, at: vector, message: z.string() }),
  ),
  removedVolume: number,
  feedLength: number,
  minutes: number,
  finished: number,
  uncut: z.array(z.looseObject({ share: number, at: vector, message: z.string() })),
  stock: z.looseObject({ min: vector, max: vector }),
  tools: z.array(z.looseObject({ number, shape: z.enum(TOOL_SHAPES), diameter: number, stickout: number })),
  warnings: z.array(z.string()),
  setups: z.array(
    z.looseObject({
      name: z.string(),
      up: vector,
      zero: vector,
      modelToWork: z.array(number).length(16),
      programs: z.array(fileName),
      cl: fileName,
      operations: z.array(operationReportSchema),
    }),
  ),
});

export const filesSchema = z.array(z.object({ name: fileName, text: z.string() }));
