import { MOVE_DOUBLES } from '../kernels/sweeps.ts';
import type { MarkedStock } from '../stock/marked-stock.ts';
import { cutterOf } from '../tools/tool.ts';
import { endOf, moveAt, moveSoFar, operationOf, type Timeline } from './timeline.ts';

/**
 * Makes the moves from `from` up to `to`, and returns the mm³ that each removed. Rapids cut nothing, as in the
 * verifier. An operation's label on the stock is its index plus 1.
 */
export function cutMoves(stock: MarkedStock, timeline: Timeline, from: number, to: number): Float32Array {
  const { moves, feeds, operations } = timeline;
  const volumes = new Float32Array(to - from);
  for (let first = from, end; first < to; first = Math.max(end, first + 1)) {
    const operation = operationOf(timeline, first);
    const limit = Math.min(to, endOf(timeline, operation));
    for (end = first; end < limit && feeds[end];) end++;
    if (end === first) continue;
    const feeding = moves.subarray(first * MOVE_DOUBLES, end * MOVE_DOUBLES);
    volumes.set(stock.cutAs(operation + 1, cutterOf(operations[operation].tool), feeding), first - from);
  }
  return volumes;
}

/** Makes as much of the move under way as is made by a time, and returns the mm³ removed. */
export function cutSoFar(stock: MarkedStock, timeline: Timeline, time: number): number {
  const move = moveAt(timeline, time);
  if (!timeline.feeds[move]) return 0;
  const operation = operationOf(timeline, move);
  return stock.cutAs(operation + 1, cutterOf(timeline.operations[operation].tool), moveSoFar(timeline, time))[0];
}
