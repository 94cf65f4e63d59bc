/** The points where one height's loops cross grid lines. Its arrays grow as needed and serve height after height. */
export class Crossings {
  count = 0;
  /** x, y pairs, mm. */
  points = new Float64Array(0);
  /** x, y, z of each unit normal. */
  normals = new Float32Array(0);
  /** Of a point on a line along x, its cell's column; of one on a line along y, that line's. */
  columns = new Int32Array(0);
  /** Of a point on a line along y, 1 if the line is blocked just before it. */
  leaving = new Uint8Array(0);
  /** The next point of the same loop. */
  next = new Int32Array(0);

  /** Adds this many points, yet to be filled in, and returns the index of the first. */
  extend(more: number): number {
    const first = this.count;
    this.count += more;
    if (this.count > this.next.length) {
      const capacity = 2 * this.count;
      this.points = carried(this.points, new Float64Array(2 * capacity));
      this.normals = carried(this.normals, new Float32Array(3 * capacity));
      this.columns = carried(this.columns, new Int32Array(capacity));
      this.leaving = carried(this.leaving, new Uint8Array(capacity));
      this.next = carried(this.next, new Int32Array(capacity));
    }
    return first;
  }

  /** The normal is read from three numbers of `source`, starting at `at`. */
  set(index: number, x: number, y: number, source: Float32Array, at: number): void {
    const { points, normals } = this;
    points[2 * index] = x;
    points[2 * index + 1] = y;
    normals[3 * index] = source[at];
    normals[3 * index + 1] = source[at + 1];
    normals[3 * index + 2] = source[at + 2];
  }

  chord(from: number, to: number): [number, number] {
    const { points } = this;
    return [points[2 * to] - points[2 * from], points[2 * to + 1] - points[2 * from + 1]];
  }

  /** The unit direction in which the loop runs through a point. */
  tangent(index: number): [number, number] {
    const x = this.normals[3 * index];
    const y = this.normals[3 * index + 1];
    const size = Math.sqrt(x * x + y * y);
    return [-y / size, x / size];
  }
}

function carried<T extends Float64Array | Float32Array | Int32Array | Uint8Array>(from: T, to: T): T {
  to.set(from);
  return to;
}
