import type { Tool } from '../tools/tool.ts';
import type { Toolpath } from './toolpath.ts';

/** One linked operation, ready to post. Its path starts and ends with a rapid at the setup's clearance height. */
export interface MachinedOperation {
  name: string;
  tool: Tool;
  rpm: number;
  path: Toolpath;
}

/** Moves read from a program's text with one tool loaded: what the machine will really do. */
export interface ProgramRun {
  tool: number;
  path: Toolpath;
  /** The line of the file, counted from 1, that makes each move of `path`. */
  lines: Uint32Array;
}
