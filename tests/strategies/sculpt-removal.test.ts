import { describe, expect, it } from 'vitest';
import { widened } from '../../engine/kernels/footprints.ts';
import { gridToolOf } from '../../engine/strategies/sculpt/grid-tool.ts';
import { maximalRemoval, slicing } from '../../engine/strategies/sculpt/removal.ts';
import { cylinder, endMill } from '../../engine/tools/section.ts';
import { DEVICES, useKernels } from '../support/kernels.ts';
import { bruteMorphology, gridOf } from '../support/morphology.ts';
import { seeded } from '../support/random.ts';

/** A widened footprint of one row, from the height of the cells that start 0, 1, 2… from the axis. */
function profile(half, heightAt) {
  const heights = new Float32Array(2 * half).map((_, i) => heightAt(Math.floor(Math.abs(i + 0.5 - half))));
  return widened({ firstColumn: -half, firstRow: 0, columns: 2 * half, rows: 1, heights });
}

/** In one dimension: radius 3, flutes 19 long, a holder of half-width 10. */
function profileTool(shape) {
  const underside = (offset) => (shape === 'ball' ? Math.sqrt(9 - offset ** 2) - 3 : 0);
  return {
    cutterOuter: profile(3, underside),
    cutterInner: profile(3, (i) => underside(i + 1)),
    holder: profile(10, () => -19),
    firstDepth: 19,
    stepdown: shape === 'ball' ? 16 : 19,
  };
}

function fullDepthTool(radius, corner, length, holderRadius, pitch) {
  const holder = { kind: 'holder', section: cylinder(holderRadius, length, 300), clearance: 0 };
  return gridToolOf(endMill(radius, corner, length), [holder], pitch, length);
}

const under = (top, part) => ({ part, stock: gridOf(part.columns, part.rows, () => top), floor: 0 });
const WALL_CELLS = 40;
const wall = (rows) =>
  under(
    60,
    gridOf(120, rows, (i) => (i < WALL_CELLS ? 60 : 0)),
  );
/** Heights of the cells from the wall outward, given the first cell of each terrace. */
const terraces = (starts) =>
  Array.from({ length: 80 }, (_, i) => [60, 41, 22, 3, 0][starts.filter((start) => i >= start).length]);

describe.each(DEVICES)('sculpting on the %s', (device) => {
  const kernels = useKernels(device);

  /** Every cut is checked against the stock that was there before it. */
  async function carve(method, tool, workpiece) {
    let { stock } = workpiece;
    let cuts = 0;
    for await (const cut of method(kernels(), tool, workpiece)) {
      const clear = bruteMorphology.dilate(
        stock,
        tool.holder,
        bruteMorphology.dilate(workpiece.part, tool.cutterOuter),
      );
      expect(cut.tips.heights.findIndex((tip, cell) => tip < clear.heights[cell] - 1e-4)).toBe(-1);
      stock = cut.stock;
      cuts++;
    }
    expect(stock.heights.findIndex((height, cell) => height < workpiece.part.heights[cell] - 1e-4)).toBe(-1);
    return { cuts, heights: [...stock.heights] };
  }

  describe.each(Object.entries({ slicing, maximalRemoval }))('by %s', (_name, method) => {
    it('leaves terraces for the holder beside a wall, in four cuts', async () => {
      const { cuts, heights } = await carve(method, profileTool('flat'), wall(1));
      expect([cuts, heights.slice(WALL_CELLS)]).toEqual([4, terraces([0, 7, 14, 21])]);
    });

    it("leaves a ball's rounding on those terraces", async () => {
      const { heights } = await carve(method, profileTool('ball'), wall(1));
      const expected = { 0: 44, 1: 41.764, 2: 41.172, 7: 28, 14: 12, 21: 3, 23: 0.172 };
      for (const [cell, height] of Object.entries(expected)) expect(heights[WALL_CELLS + +cell]).toBeCloseTo(height, 3);
    });

    it('leaves terraces a cell wider where the tool is round', async () => {
      const { cuts, heights } = await carve(method, fullDepthTool(3, 0, 19, 10, 1), wall(9));
      expect([cuts, heights.slice(4 * 120 + WALL_CELLS, 5 * 120)]).toEqual([4, terraces([1, 9, 17, 25])]);
    });

    it('cuts nothing where the stock is the part', async () => {
      expect(
        (
          await carve(
            method,
            profileTool('flat'),
            under(
              5,
              gridOf(30, 1, () => 5),
            ),
          )
        ).cuts,
      ).toBe(0);
    });
  });

  it.each([
    ['a seat 269 high', 12, 50, 269, 7],
    ['a face 116 high', 3, 19, 116, 8],
    ['stock thinner than the ball', 3, 19, 2, 1],
  ])('slices %s in ⌈(height − radius) / straight flute⌉ layers, or one', async (_name, radius, length, top, layers) => {
    const tool = fullDepthTool(radius, radius, length, 2 * radius, radius / 3);
    expect(
      (
        await carve(
          slicing,
          tool,
          under(
            top,
            gridOf(8, 8, () => 0),
          ),
        )
      ).cuts,
    ).toBe(layers);
  });

  it.each([1, 2, 3, 4, 5, 6, 7, 8])('leaves the same stock by either method on steps, seed %i', async (seed) => {
    const random = seeded(seed);
    let height = 0;
    const steps = gridOf(150, 1, () => (height = random() < 0.06 ? Math.floor(random(0, 61)) : height));
    const tool = profileTool(seed % 2 ? 'ball' : 'flat');
    const sliced = await carve(slicing, tool, under(60, steps));
    const followed = await carve(maximalRemoval, tool, under(60, steps));
    expect(sliced.heights).toEqual(followed.heights.map((value) => expect.closeTo(value, 4)));
  });
});
