/** A mesh from triangles, each three [x, y, z] corners. */
export function meshOf(triangles) {
  return { positions: Float64Array.from(triangles.flat(2)), indices: Uint32Array.from(triangles.flat().keys()) };
}

const fan = (corners) => corners.slice(2).map((corner, i) => [corners[0], corners[i + 1], corner]);

/** A convex outline of [x, y] corners, raised from one height to another. */
export function prism(outline, bottom, top) {
  const [low, high] = [bottom, top].map((z) => outline.map(([x, y]) => [x, y, z]));
  const walls = low.flatMap((_, i) => fan([low.at(i - 1), low[i], high[i], high.at(i - 1)]));
  return [...fan(low.toReversed()), ...fan(high), ...walls];
}

const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const block = (x0, y0, x1, y1, bottom, top) => prism(rectangle(x0, y0, x1, y1), bottom, top);

/** Square, centred on the origin. */
export function pyramid(side, height) {
  const base = rectangle(-side / 2, -side / 2, side / 2, side / 2).map(([x, y]) => [x, y, 0]);
  return [...fan(base.toReversed()), ...base.map((corner, i) => [base.at(i - 1), corner, [0, 0, height]])];
}

/** A 50 × 40 × 20 block with a pocket down to z = 5 between these walls. */
export const pocketed = (x0, y0, x1, y1) => [
  ...block(0, 0, 50, 40, 0, 5),
  ...block(0, 0, x0, 40, 5, 20),
  ...block(x1, 0, 50, 40, 5, 20),
  ...block(x0, 0, x1, y0, 5, 20),
  ...block(x0, y1, x1, 40, 5, 20),
];

/** An open sheet over a square grid, with the height of each node given by its indices. */
export function sheet(cells, cellSize, heightAt) {
  const indices = [...Array(cells + 1).keys()];
  const nodes = indices.map((i) => indices.map((j) => [i * cellSize, j * cellSize, heightAt(i, j)]));
  const cell = (i, j) => fan([nodes[i][j], nodes[i + 1][j], nodes[i + 1][j + 1], nodes[i][j + 1]]);
  return indices.slice(1).flatMap((i) => indices.slice(1).flatMap((j) => cell(i - 1, j - 1)));
}

/** Loose triangles in 30 × 30 × 12, among them level, upright and nearly level ones, needles, lines and points. */
export function shards(random, count) {
  return Array.from({ length: count }, (_, index) => {
    const a = [random(0, 30), random(0, 30), random(0, 12)];
    const [b, c] = [0, 1].map(() => a.map((value) => value + random(-5, 5)));
    const kinds = [
      [a, b, c],
      [a, [b[0], b[1], a[2]], [c[0], c[1], a[2]]],
      [a, b, [a[0], a[1], c[2]]],
      [a, [b[0], a[1], b[2]], [a[0], c[1], c[2]]],
      [a, [b[0], a[1], a[2] + 1e-4], [c[0], c[1], a[2] - 1e-7]],
      [a, b, b.map((value) => value + random(-1e-5, 1e-5))],
      [a, b, a.map((value, axis) => (value + b[axis]) / 2)],
      [a, a, a],
    ];
    return kinds[index % kinds.length];
  });
}
