import { face } from './face.ts';
import { flats } from './flats.ts';
import { parallel } from './parallel.ts';
import { rough } from './rough.ts';
import { sculpt } from './sculpt/sculpt.ts';
import type { Strategy } from './strategy.ts';
import { waterline } from './waterline.ts';

/** Every strategy, by name. The job file, the planner and the reference page all follow from this table. */
export const STRATEGIES: Record<string, Strategy> = { face, rough, sculpt, flats, parallel, waterline };
