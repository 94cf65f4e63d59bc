import type { Crossings } from './crossings.ts';
import { END_DOUBLES, type Dexels, type LineGrid } from './dexels.ts';
import { pairRing } from './pair-ring.ts';

const NO_CELL = 2 ** 30;

/**
 * Joins one height's ends into loops, visiting only the cells that they border. Every end counts, also where several
 * share a cell's side, so ribs and slots thinner than the pitch keep their shape.
 *
 * The lines along x say which nodes are blocked. Where rounding makes a line along y say otherwise, the node is on the
 * boundary and becomes a point itself. Every cell thus has as many ways in as out, and every loop closes.
 */
export class CellJoiner {
  /** The index of the first point on each line along x, and of the first on the lines along y above each of those. */
  private readonly rowStarts: Int32Array;
  private readonly stripStarts: Int32Array;
  private firstSlot = 0;
  /** A cell's points, anticlockwise from its lower left node. */
  private readonly ring: number[] = [];
  /** The points on a cell's left side, upward. */
  private readonly side: number[] = [];

  constructor(
    private readonly grid: LineGrid,
    private readonly dexels: Dexels,
    private readonly crossings: Crossings,
  ) {
    this.rowStarts = new Int32Array(grid.rows + 1);
    this.stripStarts = new Int32Array(grid.rows + 1);
  }

  /** Replaces the crossings with those of this level of the dexels. */
  join(level: number): void {
    this.firstSlot = 2 * level * (this.grid.rows + this.grid.columns);
    this.crossings.count = 0;
    this.readRows();
    this.readColumns();
    for (let row = 0; row + 1 < this.grid.rows; row++) this.joinStrip(row);
  }

  private readRows(): void {
    const { crossings, rowStarts, firstSlot } = this;
    const { x0, y0, pitch, rows } = this.grid;
    const { slots, places, normals } = this.dexels;
    for (let row = 0; row < rows; row++) {
      let index = (rowStarts[row] = crossings.extend(slots[firstSlot + 2 * row + 1]));
      for (let end = slots[firstSlot + 2 * row]; index < crossings.count; index++, end += END_DOUBLES) {
        crossings.set(index, places[end], y0 + row * pitch, normals, 2 * end + 2);
        crossings.columns[index] = (places[end] - x0) / pitch;
      }
    }
    rowStarts[rows] = crossings.count;
  }

  /** A counting sort by strip, which leaves each strip's points in order of x and then y. */
  private readColumns(): void {
    const { crossings, stripStarts } = this;
    const { x0, y0, pitch, rows, columns } = this.grid;
    const { slots, places, normals } = this.dexels;
    const firstSlot = this.firstSlot + 2 * rows;
    stripStarts.fill(0);
    for (let slot = firstSlot; slot < firstSlot + 2 * columns; slot += 2) {
      for (let k = 0; k < slots[slot + 1]; k++)
        stripStarts[((places[slots[slot] + k * END_DOUBLES] - y0) / pitch) | 0]++;
    }
    for (let row = 0, past = crossings.count; row <= rows; row++) stripStarts[row] = past += stripStarts[row];
    crossings.extend(stripStarts[rows] - crossings.count);
    for (let column = columns - 1; column >= 0; column--) {
      for (let k = slots[firstSlot + 2 * column + 1] - 1; k >= 0; k--) {
        const end = slots[firstSlot + 2 * column] + k * END_DOUBLES;
        const index = --stripStarts[((places[end] - y0) / pitch) | 0];
        crossings.set(index, x0 + column * pitch, places[end], normals, 2 * end + 2);
        crossings.columns[index] = column;
        crossings.leaving[index] = k & 1;
      }
    }
  }

  /** The cells between a line along x and the next, from left to right. */
  private joinStrip(row: number): void {
    const { ring, side } = this;
    const { columns, leaving } = this.crossings;
    const firstBelow = this.rowStarts[row];
    const firstAbove = this.rowStarts[row + 1];
    const pastAbove = this.rowStarts[row + 2];
    const pastUpright = this.stripStarts[row + 1];
    let below = firstBelow;
    let above = firstAbove;
    let upright = this.stripStarts[row];
    for (let cell = 0, sideCount = 0; ; cell++) {
      if (sideCount === 0) {
        cell = Math.min(
          below < firstAbove ? columns[below] : NO_CELL,
          above < pastAbove ? columns[above] : NO_CELL,
          upright < pastUpright ? columns[upright] - 1 : NO_CELL,
        );
        if (cell === NO_CELL) return;
      }
      const startsBlocked = (below - firstBelow) & 1;
      const aboveFrom = above;
      let count = 0;
      while (below < firstAbove && columns[below] === cell) ring[count++] = below++;
      while (above < pastAbove && columns[above] === cell) above++;

      const rightFrom = count;
      const lowerBlocked = (below - firstBelow) & 1;
      const upperBlocked = (above - firstAbove) & 1;
      const crossed = upright < pastUpright && columns[upright] === cell + 1;
      if (crossed || lowerBlocked !== upperBlocked) {
        const blocked = crossed ? leaving[upright] : this.blockedOnColumn(cell + 1, row);
        if (blocked !== lowerBlocked) ring[count++] = this.addNode(cell + 1, row);
        while (upright < pastUpright && columns[upright] === cell + 1) ring[count++] = upright++;
        if (((lowerBlocked + count - rightFrom) & 1) !== upperBlocked) ring[count++] = this.addNode(cell + 1, row + 1);
      }
      const rightCount = count - rightFrom;

      for (let index = above - 1; index >= aboveFrom; index--) ring[count++] = index;
      while (sideCount > 0) ring[count++] = side[--sideCount];
      for (; sideCount < rightCount; sideCount++) side[sideCount] = ring[rightFrom + sideCount];
      // A loop comes in where the ring leaves the blocked region, and the ring is to start with such a point.
      if (!startsBlocked) {
        ring[count] = ring[0];
        for (let k = 0; k < count; k++) ring[k] = ring[k + 1];
      }
      pairRing(this.crossings, ring, count);
    }
  }

  /** 1 if the line along y is blocked between this row and the next, where it has no end. */
  private blockedOnColumn(column: number, row: number): number {
    const { slots, places } = this.dexels;
    const { y0, pitch, rows } = this.grid;
    const slot = this.firstSlot + 2 * (rows + column);
    let passed = 0;
    while (passed < slots[slot + 1] && places[slots[slot] + passed * END_DOUBLES] < y0 + (row + 0.5) * pitch) passed++;
    return passed & 1;
  }

  /** A point at a disputed node, with the normal of the nearest end on the two lines through it. */
  private addNode(column: number, row: number): number {
    const { x0, y0, pitch, rows } = this.grid;
    const { slots, places, normals } = this.dexels;
    const [x, y] = [x0 + column * pitch, y0 + row * pitch];
    let nearest = 0;
    let least = Infinity;
    for (const line of [row, rows + column]) {
      const slot = this.firstSlot + 2 * line;
      for (let k = 0, end = slots[slot]; k < slots[slot + 1]; k++, end += END_DOUBLES) {
        const distance = Math.abs(places[end] - (line < rows ? x : y));
        if (distance < least) [nearest, least] = [end, distance];
      }
    }
    const index = this.crossings.extend(1);
    this.crossings.set(index, x, y, normals, 2 * nearest + 2);
    return index;
  }
}
