import { describe, expect, test } from 'vitest';
import { InputError } from '../../engine/base/errors.ts';
import { MeshTree } from '../../engine/kernels/mesh-tree.ts';
import { gridAround } from '../../engine/kernels/waterline/dexels.ts';
import { cone, endMill } from '../../engine/tools/section.ts';
import { DEVICES, useKernels } from '../support/kernels.ts';
import { areaOf, lengthOf, nearestPoint, pointsOf } from '../support/loops.ts';
import { block, meshOf, pocketed, prism, pyramid } from '../support/waterline-parts.ts';

const FINE = 0.003;
const POSITION = 0.001;
/** A loop that is off by `POSITION` all round is longer or shorter by at most this. */
const LENGTH = 8 * POSITION;
const mill = (corner) => endMill(4, corner, 20);
const BOX = block(0, 0, 60, 54, 0, 43);

function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} for ${expected}`).toBeLessThan(tolerance);
}

function expectRoundBox(loops, offset) {
  expect(loops).toHaveLength(1);
  const misses = pointsOf(loops[0]).map(
    ([x, y]) => Math.hypot(Math.max(-x, 0, x - 60), Math.max(-y, 0, y - 54)) - offset,
  );
  expect(misses.reduce((worst, miss) => Math.max(worst, Math.abs(miss)), 0)).toBeLessThan(POSITION);
  const length = 228 + 2 * Math.PI * offset;
  expectNear(lengthOf(loops[0]), length, LENGTH);
  expectNear(areaOf(loops[0]), 60 * 54 + 228 * offset + Math.PI * offset ** 2, length * POSITION);
}

/** The one loop that runs clockwise is this rectangle, corners and all. */
function expectRectangularHole(loops, x0, y0, x1, y1) {
  const holes = loops.filter((loop) => areaOf(loop) < 0);
  expect([loops.length, holes.length]).toEqual([2, 1]);
  const length = 2 * (x1 - x0 + y1 - y0);
  expectNear(lengthOf(holes[0]), length, LENGTH);
  expectNear(-areaOf(holes[0]), (x1 - x0) * (y1 - y0), length * POSITION);
  for (const x of [x0, x1]) for (const y of [y0, y1]) expect(nearestPoint(holes, x, y)).toBeLessThan(POSITION);
}

describe.each(DEVICES)('waterlines of known shapes on the %s', (device) => {
  const kernels = useKernels(device);
  async function levels(triangles, cutter, heights, pitch) {
    using part = new MeshTree(kernels().cpu, meshOf(triangles));
    return await kernels().waterlines(part, cutter, heights, pitch);
  }
  const loopsAt = async (triangles, cutter, tip, pitch = FINE) => (await levels(triangles, cutter, [tip], pitch))[0];

  // Heights are those of the corner's centre, less its radius.
  test.each([4, 0, 1])('beside a box, corner %d keeps its radius away', async (corner) => {
    expectRoundBox(await loopsAt(BOX, mill(corner), 20 - corner), 4);
  });

  test('above a box, only the corner reaches it', async () => {
    expectRoundBox(await loopsAt(BOX, mill(4), 45 - 4), Math.sqrt(12));
    expectRoundBox(await loopsAt(BOX, mill(1), 43.6 - 1), 3.8);
    expect(await loopsAt(BOX, mill(0), 43.6)).toEqual([]);
  });

  test.each([
    [4, 10 + 4 * Math.SQRT2],
    [0, 14],
    [1, 13 + Math.SQRT2],
  ])('on a pyramid, corner %d crosses +x at %d', async (corner, crossing) => {
    const loops = await loopsAt(pyramid(40, 20), mill(corner), 10 - corner);
    expect(loops).toHaveLength(1);
    const points = pointsOf(loops[0]);
    const index = points.findIndex(([x, y]) => x > 0 && Math.abs(y) < FINE);
    expectNear(points[index][0], crossing, POSITION);
    [Math.SQRT1_2, 0, Math.SQRT1_2].forEach((part, axis) => expectNear(loops[0].normals[3 * index + axis], part, 1e-4));
  });

  test.each([FINE, 0.25])('a pocket keeps four sharp corners at pitch %d', async (pitch) => {
    expectRectangularHole(await loopsAt(pocketed(10, 10, 40, 30), mill(0), 10, pitch), 14, 14, 36, 26);
  });

  test.each([FINE, 0.25])('and so it does where its loop or its walls lie on lines %d apart', async (pitch) => {
    const grid = gridAround({ min: [0, 0, 0], max: [50, 40, 20] }, 4, pitch);
    const onLine = (value, first) => first + Math.round((value - first) / pitch) * pitch;
    for (const inset of [0, 4]) {
      const [x0, x1] = [onLine(10 + inset, grid.x0) - inset, onLine(40 - inset, grid.x0) + inset];
      const [y0, y1] = [onLine(10 + inset, grid.y0) - inset, onLine(30 - inset, grid.y0) + inset];
      const loops = await loopsAt(pocketed(x0, y0, x1, y1), mill(0), 10, pitch);
      expectRectangularHole(loops, x0 + 4, y0 + 4, x1 - 4, y1 - 4);
    }
  });

  test('a pocket narrower than the cutter has no loop', async () => {
    const loops = await loopsAt(pocketed(10, 10, 40, 17.9), mill(0), 10);
    expect(loops.map((loop) => Math.sign(areaOf(loop)))).toEqual([1]);
  });

  test.each([4, 0, 1])('under a plate on a post, corner %d keeps clear of the plate', async (corner) => {
    const table = [...block(0, 0, 60, 54, 38, 43), ...block(25, 22, 35, 32, 0, 38)];
    expectRoundBox(await loopsAt(table, mill(corner), 20 - corner), 4);
  });

  test('a slot that leaves less play than the pitch is one loop', async () => {
    expectRectangularHole(await loopsAt(pocketed(10, 10, 40, 18.02), mill(0), 10, 0.25), 14, 14, 36, 14.02);
  });

  test('a rib thinner than the pitch is one loop round a V-bit', async () => {
    const rib = prism(
      [
        [0, 0],
        [20, 7],
        [20, 7.01],
      ],
      0,
      5,
    );
    const loops = await loopsAt(rib, cone(0, 3, 0, 3), 4.98, 0.25);
    expect(loops).toHaveLength(1);
    expectNear(lengthOf(loops[0]), 2 * Math.hypot(20, 7), 1);
  });

  test('a level face blocks only a tip below it, in whatever order the heights come', async () => {
    const heights = [5, 20, 4.9999, 25, 5 - 5e-7, 19.9999, -3, 5];
    const loops = await levels(pocketed(10, 10, 40, 30), mill(0), heights, 0.25);
    expect(loops.map((level) => level.length)).toEqual([2, 0, 1, 0, 2, 2, 1, 2]);
  });

  test('a line may cross any number of islands', async () => {
    const pins = Array.from({ length: 700 }, (_, i) => block(2 * i, 0, 2 * i + 0.5, 6, 0, 1 + (i % 2))).flat();
    const loops = await levels(pins, endMill(0.5, 0, 5), [1.5, 0.5], 0.25);
    expect(loops.map((level) => level.length)).toEqual([350, 700]);
  });

  test('heights beyond one batch each get their own loop', async () => {
    const heights = Array.from({ length: 150 }, (_, i) => 0.1 * i);
    const loops = await levels(pyramid(40, 20), mill(0), heights, 0.05);
    heights.forEach((z, i) => expectNear(lengthOf(loops[i][0]), 8 * (20 - z) + 8 * Math.PI, LENGTH));
  });

  test('nothing to slice gives no loops, and a pitch that cannot be used is refused', async () => {
    expect(await levels([], mill(0), [1], 0.25)).toEqual([[]]);
    expect(await levels(BOX, mill(0), [], 0.25)).toEqual([]);
    for (const pitch of [0, -1, NaN, 1e-9]) await expect(levels(BOX, mill(0), [1], pitch)).rejects.toThrow(InputError);
  });
});
