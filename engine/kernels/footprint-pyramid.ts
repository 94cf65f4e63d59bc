import type { Footprint } from './kernels.ts';

export const BLOCK_WORDS = 4;
/** Blocks are at most 2^this cells wide. Each level costs a copy of the grid, and wider blocks rule out little more. */
const TOP_LEVEL = 5;

/** One level of a footprint's pyramid: the least and greatest height in each square of 2^level cells. */
interface Level {
  columns: number;
  rows: number;
  low: Float32Array;
  high: Float32Array;
}

function coarser(fine: Level): Level {
  const columns = Math.ceil(fine.columns / 2);
  const rows = Math.ceil(fine.rows / 2);
  const low = new Float32Array(columns * rows).fill(Infinity);
  const high = new Float32Array(columns * rows).fill(-Infinity);
  for (let j = 0; j < 2 * rows; j++) {
    for (let i = 0; i < 2 * columns; i++) {
      const block = (j >> 1) * columns + (i >> 1);
      if (i < fine.columns && j < fine.rows) {
        low[block] = Math.min(low[block], fine.low[j * fine.columns + i]);
        high[block] = Math.max(high[block], fine.high[j * fine.columns + i]);
      } else low[block] = -Infinity;
    }
  }
  return { columns, rows, low, high };
}

/** The Z-pyramid of a footprint that is turned half round, so that a dilation reads the grid forward. */
export class FootprintPyramid {
  private readonly levels: Level[];
  /** The cells that the widest blocks span together. */
  readonly columns: number;
  readonly rows: number;

  constructor({ columns, rows, heights }: Footprint) {
    const turned = heights.slice().reverse();
    let top: Level = { columns, rows, low: turned, high: turned };
    this.levels = [top];
    while (this.levels.length <= TOP_LEVEL && Math.max(top.columns, top.rows) > 2) {
      this.levels.push((top = coarser(top)));
    }
    this.columns = top.columns << (this.depth - 1);
    this.rows = top.rows << (this.depth - 1);
  }

  get depth(): number {
    return this.levels.length;
  }

  /**
   * The blocks, each followed by those inside it; one of a single height has none. Per block: the offset of its first
   * cell in a stack of one plane a level (i32), the index of the next block outside it (i32), and its least and
   * greatest height (f32, mm).
   */
  blocks(stride: number, planeSize: number): Int32Array {
    const words = new Int32Array(BLOCK_WORDS * this.levels.reduce((sum, { low }) => sum + low.length, 0));
    const floats = new Float32Array(words.buffer);
    let count = 0;
    const add = (level: number, firstColumn: number, firstRow: number, span: number): void => {
      const { columns, rows, low, high } = this.levels[level];
      // Those that are sure to give most go first, so that they rule out the others.
      const order: number[] = [];
      for (let j = firstRow; j < Math.min(rows, firstRow + span); j++) {
        for (let i = firstColumn; i < Math.min(columns, firstColumn + span); i++) {
          const block = j * columns + i;
          if (high[block] === -Infinity) continue;
          let at = order.length;
          for (; at > 0 && low[order[at - 1]] < low[block]; at--) order[at] = order[at - 1];
          order[at] = block;
        }
      }
      for (const block of order) {
        const i = block % columns;
        const j = (block - i) / columns;
        const at = BLOCK_WORDS * count++;
        if (low[block] < high[block]) add(level - 1, 2 * i, 2 * j, 2);
        words[at] = level * planeSize + ((j * stride + i) << level);
        words[at + 1] = count;
        floats[at + 2] = low[block];
        floats[at + 3] = high[block];
      }
    };
    add(this.depth - 1, 0, 0, Infinity);
    return words.subarray(0, BLOCK_WORDS * count);
  }
}
