import type { Transform } from '../geometry/transform.ts';
import { MOVE_DOUBLES, movesOf, transformMoves } from '../kernels/sweeps.ts';
import { RAPID_RATE } from '../toolpath/measure.ts';
import type { ProgramRun } from '../toolpath/operation.ts';
import { HOME_HEIGHT } from '../toolpath/toolpath.ts';
import type { Tool } from '../tools/tool.ts';
import type { PlayedOperation, Timeline } from './timeline.ts';

/** Where the top of the machine's travel is shown: this far above stock and fixtures, mm. */
const HOME_CLEARANCE = 10;

/** A program that has been read back. */
export interface ReadProgram {
  file: string;
  setup: number;
  workToModel: Transform;
  /** The top of stock and fixtures, in the work frame. */
  top: number;
  runs: ProgramRun[];
  /** The operations that it holds, in order, each with the line that announces it. */
  operations: { name: string; tool: Tool; line: number }[];
}

function shownHome({ top, runs }: ReadProgram): number {
  let home = top + HOME_CLEARANCE;
  for (const { tips } of runs.map(({ path }) => path)) {
    for (let z = 2; z < tips.length; z += 3) if (tips[z] > home && tips[z] !== HOME_HEIGHT) home = tips[z];
  }
  return home;
}

export function buildTimeline(programs: readonly ReadProgram[]): Timeline {
  const most = programs.flatMap(({ runs }) => runs).reduce((total, { lines }) => total + lines.length, 0);
  const moves = new Float64Array(most * MOVE_DOUBLES);
  const [feeds, ends, lines] = [new Float32Array(most), new Float64Array(most), new Uint32Array(most)];
  const operations: PlayedOperation[] = [];
  let [count, time] = [0, 0];
  for (const program of programs) {
    const { file, setup, operations: announced } = program;
    const home = shownHome(program);
    let [current, begun] = [0, -1];
    for (const run of program.runs) {
      const tips = run.path.tips.map((value) => (value === HOME_HEIGHT ? home : value));
      const placed = transformMoves(program.workToModel, movesOf({ ...run.path, tips }));
      for (let i = 1; i < run.lines.length; i++) {
        const [x, y, z] = [3 * i, 3 * i + 1, 3 * i + 2];
        const length = Math.hypot(tips[x] - tips[x - 3], tips[y] - tips[y - 3], tips[z] - tips[z - 3]);
        const end = time + (60 * length) / (run.path.feeds[i] || RAPID_RATE);
        if (end === time) continue;
        // A new tool may move before its first operation is announced.
        const isOver = (): boolean =>
          announced[current + 1].line <= run.lines[i] || announced[current].tool.number !== run.tool;
        while (current + 1 < announced.length && isOver()) current++;
        const { name, tool } = announced[current];
        if (begun !== current) operations.push({ name, tool, file, setup, firstMove: count });
        begun = current;
        moves.set(placed.subarray(i * MOVE_DOUBLES, (i + 1) * MOVE_DOUBLES), count * MOVE_DOUBLES);
        feeds[count] = run.path.feeds[i];
        lines[count] = run.lines[i];
        ends[count++] = time = end;
      }
    }
  }
  return {
    moves: moves.subarray(0, count * MOVE_DOUBLES),
    feeds: feeds.subarray(0, count),
    ends: ends.subarray(0, count),
    lines: lines.subarray(0, count),
    operations,
  };
}
