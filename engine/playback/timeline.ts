import { between, vectorAt, type Vector } from '../geometry/vector.ts';
import { MOVE_DOUBLES, type Moves } from '../kernels/sweeps.ts';
import type { Tool } from '../tools/tool.ts';

/** A stretch of one program that one tool makes. */
export interface PlayedOperation {
  name: string;
  tool: Tool;
  file: string;
  /** The index of its setup in the job. */
  setup: number;
  firstMove: number;
}

/** Every move of a job's programs, in running order. Each takes some time, so a time names a place in one of them. */
export interface Timeline {
  /** In the model's frame. */
  moves: Moves;
  /** mm/min; 0 for a rapid. */
  feeds: Float32Array;
  /** When each move ends: seconds from the start at the programmed feeds, without acceleration. */
  ends: Float64Array;
  /** In its operation's file, counted from 1. */
  lines: Uint32Array;
  /** Each has at least one move. */
  operations: PlayedOperation[];
}

/** The first index from `low` up to `high` that passes a test which all later ones pass too; else `high`. */
function firstWhere(low: number, high: number, passes: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** When a move starts. The move after the last starts at the very end. */
export function startOf({ ends }: Timeline, move: number): number {
  return move > 0 ? ends[Math.min(move, ends.length) - 1] : 0;
}

export function durationOf(timeline: Timeline): number {
  return startOf(timeline, timeline.ends.length);
}

/** The move under way. At the instant between two, it is the one that has just ended. */
export function moveAt({ ends }: Timeline, time: number): number {
  return firstWhere(0, ends.length - 1, (move) => ends[move] >= time);
}

export function operationOf({ operations }: Timeline, move: number): number {
  return firstWhere(1, operations.length, (index) => operations[index].firstMove > move) - 1;
}

/** The move after an operation's last. */
export function endOf({ operations, ends }: Timeline, operation: number): number {
  return operations[operation + 1]?.firstMove ?? ends.length;
}

/** The part of the move under way that has been made by a time. */
export function moveSoFar(timeline: Timeline, time: number): Moves {
  const move = moveAt(timeline, time);
  const start = startOf(timeline, move);
  const part = timeline.moves.slice(move * MOVE_DOUBLES, (move + 1) * MOVE_DOUBLES);
  const share = (time - start) / (timeline.ends[move] - start);
  if (share < 1) part.set(between(vectorAt(part, 0), vectorAt(part, 1), share), 3);
  return part;
}

export function poseAt(timeline: Timeline, time: number): { tip: Vector; axis: Vector } {
  const part = moveSoFar(timeline, time);
  return { tip: vectorAt(part, 1), axis: vectorAt(part, 2) };
}

/** The time after so many ends of moves, forward or back. From within a move, one step reaches an end of that move. */
export function timeAfterSteps(timeline: Timeline, time: number, steps: number): number {
  const move = moveAt(timeline, time);
  if (steps < 0) return startOf(timeline, move + steps + 1);
  return steps ? startOf(timeline, move + steps + Number(time >= timeline.ends[move])) : time;
}

/** When a line of a file has been carried out. Undefined for a file that moves nothing. */
export function timeAfterLine(timeline: Timeline, file: string, line: number): number | undefined {
  const { operations, lines } = timeline;
  const last = operations.findLastIndex((operation) => operation.file === file);
  const first = operations.find((operation) => operation.file === file);
  if (!first) return undefined;
  const next = firstWhere(first.firstMove, endOf(timeline, last), (move) => lines[move] > line);
  return next > first.firstMove ? startOf(timeline, next) : justInto(timeline, next);
}

/** The first time at which a move is the one under way. */
export function justInto(timeline: Timeline, move: number): number {
  return startOf(timeline, move) * (1 + 2 * Number.EPSILON);
}
