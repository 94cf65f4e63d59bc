import { describe, expect, it } from 'vitest';
import { innerFootprint, outerFootprint, widened } from '../../engine/kernels/footprints.ts';
import { cone, cylinder, endMill } from '../../engine/tools/section.ts';
import { DEVICES, useKernels } from '../support/kernels.ts';
import { bruteMorphology, gridOf } from '../support/morphology.ts';
import { seeded } from '../support/random.ts';

const whole = (random, low, high) => Math.floor(random(low, high + 1));

/** Terraces, slopes and noise, with a few infinite cells. */
function randomGrid(random, columns, rows, infinity) {
  const [slope, wave, noise, step] = [random(-1, 1), random(0, 9), random() < 0.5 ? 0 : 2, random() < 0.5 ? 4 : 1e-3];
  return gridOf(columns, rows, (i, j) => {
    if (random() < 0.02) return infinity;
    return step * Math.round((slope * i + wave * Math.sin(j / 5 + i / 9) + noise * random()) / step) + 0.5;
  });
}

function lopsidedFootprint(random) {
  const { columns, rows, heights } = randomGrid(random, whole(random, 1, 40), whole(random, 1, 14), -Infinity);
  return { firstColumn: whole(random, -45, 8), firstRow: whole(random, -18, 5), columns, rows, heights };
}

describe.each(DEVICES)('dilation and erosion on the %s', (device) => {
  const kernels = useKernels(device);

  async function expectBruteForce(grid, footprint, bound) {
    const dilated = await kernels().dilate(grid, footprint, bound);
    expect(dilated).toEqual(bruteMorphology.dilate(grid, footprint, bound));
    const eroded = await kernels().erode(grid, footprint, bound);
    expect(eroded).toEqual(bruteMorphology.erode(grid, footprint, bound));
  }

  it.each(Array.from({ length: 24 }, (_, seed) => seed))('equal a brute force, lopsided, seed %i', async (seed) => {
    const random = seeded(seed);
    const [columns, rows] = [whole(random, 1, 60), whole(random, 1, 40)];
    const grid = randomGrid(random, columns, rows, seed % 4 < 2 ? -Infinity : Infinity);
    const bound = seed % 2 ? randomGrid(random, columns, rows, -Infinity) : undefined;
    await expectBruteForce(grid, lopsidedFootprint(random), bound);
  });

  it.each([
    ['a ball', [endMill(9, 9, 20)]],
    ['a flat cutter', [endMill(13, 0, 20)]],
    ['a holder wider than the grid', [cylinder(3, 10, 20), cone(12, 20, 20, 32), cylinder(41, 32, 50)]],
    ['nothing', []],
  ])('equal a brute force with the footprint of %s', async (_name, sections) => {
    const grid = randomGrid(seeded(99), 75, 51, -Infinity);
    await expectBruteForce(grid, widened(outerFootprint(sections, 1)));
    await expectBruteForce(
      grid,
      innerFootprint(sections, 1),
      gridOf(75, 51, () => -3),
    );
  });

  it('join the bands of a grid too large to take at once', async () => {
    const [columns, rows] = [2500, 2400];
    const ramp = gridOf(columns, rows, (i, j) => i + 2 * j);
    const square = { firstColumn: -4, firstRow: -4, columns: 9, rows: 9, heights: new Float32Array(81) };
    const { heights } = await kernels().dilate(ramp, square);
    const highest = gridOf(columns, rows, (i, j) => Math.min(i + 4, columns - 1) + 2 * Math.min(j + 4, rows - 1));
    expect(heights.findIndex((height, cell) => height !== highest.heights[cell])).toBe(-1);
  });

  // A ball of radius 3 rests in the groove z = |x| at 3(√2 − 1) = 1.2426.
  it.each([
    [1, 3.2361],
    [0.25, 1.7361],
    [0.05, 1.3424],
  ])('hold a ball above a groove, the nearer for finer cells: pitch %f', async (pitch, expected) => {
    const half = Math.round(4 / pitch);
    const groove = gridOf(2 * half, 1, (i) => pitch * Math.max(Math.abs(i - half), Math.abs(i + 1 - half)));
    const tips = await kernels().dilate(groove, widened(outerFootprint([endMill(3, 3, 19)], pitch)));
    expect(tips.heights[half]).toBeCloseTo(expected, 4);
  });
});
