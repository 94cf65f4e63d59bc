import { describe, expect, it } from 'vitest';
import { Area } from '../../engine/geometry/area.ts';
import { areaAbove } from '../../engine/geometry/grid-area.ts';
import { Polyline } from '../../engine/geometry/polyline.ts';
import { gapsBetween, padSpans } from '../../engine/geometry/spans.ts';
import { gridOf } from '../support/morphology.ts';

const square = Polyline.loop([0, 0, 0, 10, 0, 0, 10, 10, 0, 0, 10, 0]);
const plan = (path) => Array.from({ length: path.count }, (_, i) => path.point(i).slice(0, 2).join());

describe('a loop', () => {
  it('is sliced across its start', () => {
    expect(plan(square.slice(35, 52))).toEqual(['0,5', '0,0', '10,0', '10,2']);
  });

  it('restarts at its nearest place to a point', () => {
    const { station, distance } = square.nearest([13, 4, 0]);
    expect(distance).toBe(3);
    expect(plan(square.startingAt(station))).toEqual(['10,4', '10,10', '0,10', '0,0', '10,0', '10,4']);
  });

  it('joins the parts that meet at its start', () => {
    const parts = square.keep(gapsBetween(padSpans([[14, 16]], 1, 40), 40));
    expect(parts.map(plan)).toEqual([['10,7', '10,10', '0,10', '0,0', '10,0', '10,3']]);
  });
});

it('simplifies within the tolerance, and keeps a turn back along the same line', () => {
  const path = new Polyline(Float64Array.of(0, 0, 0, 5, 0.05, 0, 10, 0, 0, 4, 0, 0));
  expect(plan(path.simplified(0.1))).toEqual(['0,0', '10,0', '4,0']);
  expect(path.simplified(0.01).count).toBe(4);
});

it('grows an area by its perimeter times the distance, plus a disc', () => {
  const area = Area.inside([[0, 0, 10, 0, 10, 10, 0, 10]], 0);
  expect(area.offset(2, 0.002).size).toBeCloseTo(100 + 80 + 4 * Math.PI, 1);
  expect(area.offset(-2, 0.002).size).toBeCloseTo(36, 3);
  expect(area.offset(-5.1, 0.002).isEmpty).toBe(true);
});

it('outlines a ring of cells with its hole', () => {
  const grid = gridOf(100, 100, (i, j) => (Math.abs(Math.hypot(i - 49.5, j - 49.5) - 30) < 10 ? 5 : 0));
  const area = areaAbove(grid, 1);
  expect(area.outlines(0)).toHaveLength(2);
  expect(area.size / (1200 * Math.PI * grid.pitch ** 2)).toBeCloseTo(1, 1.5);
});
