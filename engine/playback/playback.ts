import { sizeOf, type Box } from '../geometry/box.ts';
import type { Vector } from '../geometry/vector.ts';
import type { Job } from '../job/job.ts';
import type { Cpu } from '../kernels/cpu/cpu.ts';
import { MarkedStock } from '../stock/marked-stock.ts';
import { Checkpoints, USUAL_LIMITS } from './checkpoints.ts';
import { cutMoves, cutSoFar } from './cut-moves.ts';
import { StockSurface } from './stock-surface.ts';
import { durationOf, moveAt, startOf, type Timeline } from './timeline.ts';

/** Cells on the uncut block's faces: a few pixels each when it fills the view, and quick to mesh all at once. */
const SURFACE_CELLS = 110_000;
/** Small cutters get this many rays across them, as far as a pitch this many times finer allows. */
const RAYS_ACROSS = 4;
const MOST_REFINEMENT = 1.6;

/** The stock left at a point of its surface. */
export interface ProbeReading {
  point: Vector;
  /** The distance to the part, mm: negative in a gouge. */
  remaining: number;
  /** The index of the operation that cut there, if one has. */
  operation?: number;
}

function shownPitch(block: Box, { operations }: Timeline): number {
  const [x, y, z] = sizeOf(block);
  const usual = Math.sqrt((2 * (x * y + y * z + z * x)) / SURFACE_CELLS);
  const finest = Math.min(x, y, z, ...operations.map(({ tool }) => tool.diameter)) / RAYS_ACROSS;
  return Math.max(usual / MOST_REFINEMENT, Math.min(usual, finest));
}

/** A job's stock as it is at any moment of a timeline. */
export class Playback implements Disposable {
  readonly stock: MarkedStock;
  readonly surface: StockSurface;
  readonly checkpoints: Checkpoints;
  /** Seconds. */
  time = 0;
  /** mm³ */
  removedVolume = 0;
  private readonly ahead: MarkedStock;

  constructor(
    cpu: Cpu,
    job: Pick<Job, 'mesh' | 'stock' | 'stockForm'>,
    readonly timeline: Timeline,
    limits = USUAL_LIMITS,
  ) {
    const pitch = shownPitch(job.stock, timeline);
    this.ahead = new MarkedStock(cpu, job.stock, pitch);
    if (job.stockForm) this.ahead.carveTo(job.stockForm);
    this.checkpoints = new Checkpoints(this.ahead, timeline, limits);
    this.stock = new MarkedStock(cpu, job.stock, pitch);
    this.stock.restore(this.checkpoints.before(0).snapshot);
    this.surface = new StockSurface(cpu, this.stock, job.mesh);
  }

  /** Cuts on where the time is a little ahead, and else from a checkpoint. Beyond the last of those, that takes long. */
  seek(wanted: number): void {
    const { stock, timeline, checkpoints } = this;
    const time = Math.max(0, Math.min(wanted, durationOf(timeline)));
    if (time === this.time) return;
    const move = moveAt(timeline, time);
    let from = moveAt(timeline, this.time);
    if (time < this.time || from < checkpoints.before(move, 1).move) {
      const checkpoint = checkpoints.before(move);
      stock.restore(checkpoint.snapshot);
      from = checkpoint.move;
      this.removedVolume = checkpoints.removed[from];
    }
    for (const volume of cutMoves(stock, timeline, from, move)) this.removedVolume += volume;
    if (time > 0) this.removedVolume += cutSoFar(stock, timeline, time);
    this.time = time;
  }

  /** Reads the stock's surface where it is nearest a point. */
  probe(near: Vector): ProbeReading | undefined {
    const found = this.stock.surfaceNear(near);
    if (!found) return undefined;
    const { point, label } = found;
    return { point, remaining: this.surface.distanceToPart(point), operation: label ? label - 1 : undefined };
  }

  /** The mm³ removed by each of `steps` + 1 evenly spaced times, as far as the checkpoints have got. */
  removalCurve(steps: number): Float32Array {
    const { timeline, checkpoints } = this;
    const times = Array.from({ length: steps + 1 }, (_, step) => durationOf(timeline) * (step / steps));
    const known = times.filter((time) => moveAt(timeline, time) < checkpoints.reached);
    return Float32Array.from(known, (time) => {
      const move = moveAt(timeline, time);
      const [start, before] = [startOf(timeline, move), checkpoints.removed[move]];
      return before + ((checkpoints.removed[move + 1] - before) * (time - start)) / (timeline.ends[move] - start);
    });
  }

  [Symbol.dispose](): void {
    for (const held of [this.surface, this.stock, this.ahead]) held[Symbol.dispose]();
  }
}
