import { describe, expect, it } from 'vitest';
import { displayMeshOf } from '../../engine/display/display-mesh.ts';
import { boxMesh } from '../../engine/geometry/solids.ts';
import { length, scale, unit } from '../../engine/geometry/vector.ts';
import { HOME_HEIGHT, MoveKind, ToolpathBuilder } from '../../engine/toolpath/toolpath.ts';
import { buildExample } from '../../examples/table.ts';
import { bearingFrom, HOME, pixelOf, rayThrough } from '../../renderer/view/camera.ts';
import { pickAt } from '../../renderer/view/pick.ts';
import { segmentsOf } from '../../renderer/view/segments.ts';
import { Shape } from '../../renderer/view/shape.ts';
import { hemisphere } from '../support/jobs.ts';
import { seeded } from '../support/random.ts';
import { meshOf } from '../support/waterline-parts.ts';

const shapeOf = (mesh) => new Shape(displayMeshOf(mesh));
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const block = shapeOf(boxMesh({ min: [0, 0, 0], max: [20, 30, 10] }));

function sightFrom(bearing) {
  const pose = { ...bearing, target: [0, 0, 0], span: 100, width: 1000, height: 1000, isOrthographic: false };
  return { rayAt: (pixel) => rayThrough(pose, pixel, 500), pixelOf: (point) => pixelOf(pose, point) };
}

describe('a ray', () => {
  it('meets a faceted ball at its radius, from every side', () => {
    const ball = shapeOf(meshOf(hemisphere(10, 32)));
    const random = seeded(2);
    for (let i = 0; i < 300; i++) {
      const out = unit([random(-1, 1), random(-1, 1), random(0.05, 1)]);
      const hit = ball.cast({ origin: scale(out, 50), direction: scale(out, -1) });
      expect(length(hit.point)).toBeCloseTo(10, 1);
      expect(hit.normal).toEqual(near(out, 1));
    }
    expect(ball.cast({ origin: [0, 0, 50], direction: [0, 0, 1] })).toBeUndefined();
  });

  it('does not slip through an edge or along a side', () => {
    for (const [x, y] of [
      [10, 15],
      [0, 5],
      [20, 30],
    ]) {
      expect(block.cast({ origin: [x, y, 25], direction: [0, 0, -1] }).point).toEqual([x, y, 10]);
    }
  });
});

describe('picking', () => {
  const stock = shapeOf(boxMesh({ min: [-5, -5, -5], max: [25, 35, 15] }));
  const sight = sightFrom(HOME);
  const beside = (point, view = sight) => view.pixelOf(point).map((value) => value + 4);

  it.each([
    ['part', 'corner', [20, 0, 10]],
    ['part', 'midpoint', [10, 0, 10]],
    ['part', 'centre', [20, 15, 5]],
    ['stock', 'corner', [25, -5, -5]],
    ['stock', 'centre', [10, 15, 15]],
  ])('snaps to the %s’s %s', (on, snap, point) => {
    expect(pickAt(sight, { part: block, stock }, 'point', beside(point))).toMatchObject({ on, snap, point });
  });

  it('takes a face through the stock, and nothing from the sky', () => {
    const found = pickAt(sight, { part: block, stock }, 'face', sight.pixelOf([6, 0, 3]));
    expect(found).toMatchObject({
      on: 'part',
      point: near([6, 0, 3]),
      normal: near([0, -1, 0]),
      face: block.faceAt([19, 0, 9]),
    });
    expect(found.face).not.toBe(block.faceAt([6, 5, 10]));
    expect(pickAt(sight, { part: block, stock }, 'point', [5, 5])).toBeUndefined();
  });

  it('snaps to the centre of a through hole, from the face round it', async () => {
    const part = shapeOf((await buildExample('bracket')).mesh);
    const below = sightFrom(bearingFrom([0, 0, -1]));
    const last = pickAt(below, { part }, 'point', below.pixelOf([3, 7, 0]));
    expect(pickAt(below, { part }, 'point', beside([13, 0, 0], below), last)).toMatchObject({
      snap: 'centre',
      point: near([13, 0, 0]),
    });
  });

  it('lights a region’s triangles', async () => {
    const heights = async (region) =>
      [...(await block.indicesOf(region))].map((vertex) => block.mesh.positions[3 * vertex + 2]);
    expect(await heights({ faces: [[3, 3, 10]] })).toEqual(Array(6).fill(10));
    expect(await heights({ facing: [0, 0, -2], within: 30 })).toEqual(Array(6).fill(0));
  });
});

it('draws each move once, by kind, and none from the top of the travel', () => {
  const builder = new ToolpathBuilder();
  builder.moveTo([0, 0, HOME_HEIGHT], MoveKind.Rapid, 0);
  for (const x of [1, 2, 3, 4]) builder.moveTo([x, 0, 5], x < 3 ? MoveKind.Rapid : MoveKind.Cut, 100);
  const path = builder.build();
  expect([...segmentsOf(path, MoveKind.Rapid, 1, 99)]).toEqual([1, 0, 5, 2, 0, 5]);
  expect([...segmentsOf(path, MoveKind.Cut, 1, 4), ...segmentsOf(path, MoveKind.Cut, 4, 7)]).toEqual([
    2, 0, 5, 3, 0, 5, 3, 0, 5, 4, 0, 5,
  ]);
});
