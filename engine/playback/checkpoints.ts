import type { MarkedStock, Snapshot } from '../stock/marked-stock.ts';
import { cutMoves } from './cut-moves.ts';
import type { Timeline } from './timeline.ts';

/** Few enough that even deep cuts end soon, so the clock is looked at often. */
const MOVES_PER_ROUND = 16;
/** What a snapshot costs for each brick of its table, and a packed brick beside its bytes. */
const SLOT_BYTES = 8;
const OBJECT_BYTES = 200;

export interface CheckpointLimits {
  /** How much cutting lies between checkpoints, and so how long a seek cuts for. */
  milliseconds: number;
  /** Past this, every other checkpoint is dropped and later ones are twice as far apart. */
  bytes: number;
}

export const USUAL_LIMITS: CheckpointLimits = { milliseconds: 12, bytes: 256e6 };

export interface Checkpoint {
  /** The first move that has not been made. */
  move: number;
  snapshot: Snapshot;
}

/** Runs ahead through the timeline on a stock of its own, a little at a time, and leaves snapshots to go back to. */
export class Checkpoints {
  /** The first move that has not been made. */
  reached = 0;
  /** The mm³ removed before each move, up to `reached`. */
  readonly removed: Float64Array;
  /** What the snapshots take together. */
  bytes = 0;
  private list: Checkpoint[] = [];
  private spacing: number;
  private sinceLast = 0;

  constructor(
    private readonly stock: MarkedStock,
    private readonly timeline: Timeline,
    private readonly limits: CheckpointLimits,
  ) {
    this.removed = new Float64Array(timeline.ends.length + 1);
    this.spacing = limits.milliseconds;
    this.add({ move: 0, snapshot: stock.snapshot() });
  }

  get isComplete(): boolean {
    return this.reached === this.timeline.ends.length;
  }

  /** Goes on to the next checkpoint, and frees its stock at the end. */
  advance(): void {
    if (this.isComplete) return;
    const sliceEnd = performance.now() + this.limits.milliseconds;
    do {
      const start = performance.now();
      const to = Math.min(this.reached + MOVES_PER_ROUND, this.timeline.ends.length);
      for (const volume of cutMoves(this.stock, this.timeline, this.reached, to)) {
        this.removed[this.reached + 1] = this.removed[this.reached++] + volume;
      }
      this.sinceLast += performance.now() - start;
    } while (!this.isComplete && performance.now() < sliceEnd);
    if (this.sinceLast >= 0.9 * this.spacing) {
      this.sinceLast = 0;
      this.add({ move: this.reached, snapshot: this.stock.snapshot() });
      if (this.bytes > this.limits.bytes && this.list.length > 2) this.thin();
    }
    if (this.isComplete) this.stock[Symbol.dispose]();
  }

  /** The last checkpoint at or before a move; with `back`, so many earlier. */
  before(move: number, back = 0): Checkpoint {
    return this.list[Math.max(0, this.list.findLastIndex((checkpoint) => checkpoint.move <= move) - back)];
  }

  private add(checkpoint: Checkpoint): void {
    const previous = this.list.at(-1)?.snapshot;
    checkpoint.snapshot.forEach((brick, index) => {
      const isNew = typeof brick !== 'number' && brick !== previous?.[index];
      this.bytes += SLOT_BYTES + (isNew ? brick.length + OBJECT_BYTES : 0);
    });
    this.list.push(checkpoint);
  }

  private thin(): void {
    const kept = this.list.filter((_, index) => index % 2 === 0);
    this.list = [];
    this.bytes = 0;
    this.spacing *= 2;
    for (const checkpoint of kept) this.add(checkpoint);
  }
}
