// Dilation with Z-pyramids. The buffers are those of `Band` in engine/kernels/morphology.ts.

const BLOCK_BYTES: usize = 16;

/** Fills cells `task · perTask` onward of a plane from the one below it, whose squares are `half` cells wide. */
export function stack(task: i32, perTask: i32, cells: i32, finer: usize, plane: usize, stride: i32, half: i32): void {
  const right: usize = 4 * half;
  const down: usize = right * stride;
  const end: usize = 4 * min(cells, (task + 1) * perTask);
  for (let i: usize = 4 * task * perTask; i < end; i += 16) {
    const from = finer + i;
    const near = f32x4.pmax(v128.load(from), v128.load(from + right));
    const far = f32x4.pmax(v128.load(from + down), v128.load(from + down + right));
    v128.store(plane + i, f32x4.pmax(near, far));
  }
}

/**
 * Raises rows 2·task and 2·task + 1, eight columns at a time. Under a block the grid's maximum plus the block's least
 * height is sure to be reached, and plus its greatest cannot be passed: the block is opened only if that could matter.
 */
export function raise(
  task: i32,
  columns: i32,
  result: usize,
  planes: usize,
  stride: i32,
  blocks: usize,
  blockCount: i32,
): void {
  const down: usize = 4 * stride;
  const end = blocks + BLOCK_BYTES * blockCount;
  for (let column = 0; column < columns; column += 8) {
    const tile = result + 4 * (2 * task * columns + column);
    const nextRow = tile + 4 * columns;
    const origin = planes + 4 * (2 * task * stride + column);
    let a = v128.load(tile);
    let b = v128.load(tile, 16);
    let c = v128.load(nextRow);
    let d = v128.load(nextRow, 16);
    for (let block = blocks; block < end;) {
      const under = origin + 4 * load<i32>(block);
      const gridA = v128.load(under);
      const gridB = v128.load(under, 16);
      const gridC = v128.load(under + down);
      const gridD = v128.load(under + down, 16);
      // ∞ − ∞ is NaN, which pmax ignores as its second operand.
      const low = v128.load32_splat(block, 8);
      a = f32x4.pmax(a, f32x4.add(gridA, low));
      b = f32x4.pmax(b, f32x4.add(gridB, low));
      c = f32x4.pmax(c, f32x4.add(gridC, low));
      d = f32x4.pmax(d, f32x4.add(gridD, low));
      const high = v128.load32_splat(block, 12);
      const matters = v128.or(
        v128.or(f32x4.gt(f32x4.add(gridA, high), a), f32x4.gt(f32x4.add(gridB, high), b)),
        v128.or(f32x4.gt(f32x4.add(gridC, high), c), f32x4.gt(f32x4.add(gridD, high), d)),
      );
      if (v128.any_true(matters)) block += BLOCK_BYTES;
      else block = blocks + BLOCK_BYTES * load<i32>(block, 4);
    }
    v128.store(tile, a);
    v128.store(tile, b, 16);
    v128.store(nextRow, c);
    v128.store(nextRow, d, 16);
  }
}
