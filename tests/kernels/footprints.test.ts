import { describe, expect, it } from 'vitest';
import { innerFootprint, outerFootprint, widened } from '../../engine/kernels/footprints.ts';
import { cone, cylinder, endMill } from '../../engine/tools/section.ts';

const BALL = [endMill(3, 3, 19)];
const cellCount = ({ heights }) => heights.filter(Number.isFinite).length;
const heightAt = ({ firstColumn, firstRow, columns, heights }, i, j) =>
  heights[(j - firstRow) * columns + i - firstColumn];

describe('footprints', () => {
  it('of a ball of radius 3 have the cells that it meets, and those that it covers', () => {
    const [outer, inner] = [outerFootprint(BALL, 1), innerFootprint(BALL, 1)];
    expect([outer, inner, widened(outer), widened(inner)].map(cellCount)).toEqual([36, 16, 49, 25]);
    expect(Math.max(...inner.heights)).toBeCloseTo(Math.sqrt(7) - 3, 6);
    expect(cellCount(innerFootprint(BALL, 3))).toBe(0);
  });

  it('are symmetric about the cell of the tip once widened', () => {
    const outer = widened(outerFootprint(BALL, 1));
    const profile = { firstColumn: -3, firstRow: 0, columns: 6, rows: 1 };
    const inner = widened({
      ...profile,
      heights: Float32Array.from([3, 2, 1, 1, 2, 3], (x) => Math.sqrt(9 - x * x) - 3),
    });
    for (const offset of [-3, -2, -1, 0, 1, 2, 3]) {
      expect(heightAt(outer, offset, 0)).toBeCloseTo([0, 0, -0.1716, -0.7639][Math.abs(offset)], 4);
      expect(heightAt(outer, 0, offset)).toBe(heightAt(outer, offset, 0));
      expect(heightAt(inner, offset, 0)).toBeCloseTo([-0.1716, -0.1716, -0.7639, -3][Math.abs(offset)], 4);
    }
  });

  it('of a holder follow the lowest of its sections', () => {
    const holder = outerFootprint([cylinder(2, 10, 20), cone(4, 8, 20, 28), cylinder(10, 28, 40)], 1);
    const heights = [-10, -10, -20, -20, -20, -22, -24, -26, -28, -28];
    expect(heights.map((_, i) => heightAt(holder, i, 0))).toEqual(heights);
  });
});
