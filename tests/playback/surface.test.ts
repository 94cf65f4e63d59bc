import { describe, expect, it, onTestFinished } from 'vitest';
import { edgeFaults, measureSurface } from '../../engine/geometry/mesh-measures.ts';
import { invert, shifted, turnUpright } from '../../engine/geometry/transform.ts';
import { dot, unit } from '../../engine/geometry/vector.ts';
import { Playback } from '../../engine/playback/playback.ts';
import { BALL, FLAT } from '../support/jobs.ts';
import { useKernels } from '../support/kernels.ts';
import { timelineFrom, verticesOf, welded } from '../support/playback.ts';
import { seeded } from '../support/random.ts';
import { block, meshOf, prism } from '../support/waterline-parts.ts';

const kernels = useKernels();
const STOCK = { min: [0, 0, 0], max: [40, 30, 20] };
const PART = meshOf(block(5, 5, 35, 25, 2, 17));
const across = (tool, y, z) => ({ tool, text: `G0 X-10 Y${y} Z${z}\nG1 X50 F600` });

function played(programs, job = {}) {
  const playback = new Playback(kernels().cpu, { mesh: PART, stock: STOCK, ...job }, timelineFrom(programs));
  onTestFinished(() => playback[Symbol.dispose]());
  playback.seek(Infinity);
  return playback;
}

function closedVolume(playback) {
  const mesh = welded(playback.surface.whole());
  expect(edgeFaults(mesh)).toEqual({ open: 0, crossed: 0 });
  return measureSurface(mesh).volume;
}

const worst = (items, error) =>
  items.reduce((most, item) => Math.max(most, Math.abs(error(item))), items.length ? 0 : NaN);

describe('the surface of the cut stock', () => {
  // A hole whose axis leans by 30°, drilled 10 deep from the middle of the top face.
  const lean = shifted(invert(turnUpright([0.3, 0.4, Math.sqrt(0.75)])), [20, 15, 20]);
  it.each([
    ['a slot', across(FLAT, 15, 15), 40 * 6 * 5],
    ['a ball groove', across(BALL, 15, 15), 40 * (4 * 3 + 2 * Math.PI)],
    ['a hole', { tool: FLAT, text: 'G0 X20 Y15 Z25\nG1 Z-1 F100' }, 9 * Math.PI * 20],
    ['a leaning hole', { tool: FLAT, text: 'G0 X0 Y0 Z10\nG1 Z-10 F100', workToModel: lean }, 9 * Math.PI * 10],
  ])('is closed, and lacks the volume of %s', (_name, program, volume) => {
    expect((24000 - closedVolume(played([program]))) / volume).toBeCloseTo(1, 2);
  });

  it('follows a tool that is part-way through a move', () => {
    const playback = played([across(FLAT, 15, 15)]);
    // The last 3 s at 10 mm/s are from X20 to X50.
    playback.seek(playback.time - 3);
    const volume = 5 * (20 * 6 + 4.5 * Math.PI);
    expect((24000 - closedVolume(playback)) / volume).toBeCloseTo(1, 2);
    expect(playback.removedVolume / volume).toBeCloseTo(1, 1);
  });

  it.each([1, 2])('stays closed under random cuts at any angle (seed %i)', (seed) => {
    const random = seeded(seed);
    const programs = Array.from({ length: 30 }, (_, i) => ({
      tool: i % 2 ? FLAT : BALL,
      text: `G0 X0 Y0 Z40\nG1 Z0 F500\nX${random(-9, 9).toFixed(3)} Y${random(-9, 9).toFixed(3)} Z${random(-3, 3).toFixed(3)}`,
      workToModel: shifted(
        invert(turnUpright([0, 1, 2].map(() => random(-1, 1)))),
        STOCK.max.map((size) => random(0, size)),
      ),
    }));
    const playback = played(programs);
    expect(playback.removedVolume).toBeGreaterThan(5000);
    expect((24000 - closedVolume(playback)) / playback.removedVolume).toBeCloseTo(1, 1.7);
  });

  it('has sharp edges and plane walls, in far fewer triangles than cells', () => {
    const playback = played([across(FLAT, 15, 15)]);
    const vertices = verticesOf(playback, 'operation');
    const PLANES = [
      [0, 40],
      [0, 12, 18, 30],
      [0, 15, 20],
    ];
    const axisOf = ({ normal }) => normal.findIndex((share) => Math.abs(share) === 1);
    expect(vertices.filter((vertex) => axisOf(vertex) < 0)).toEqual([]);
    const offPlane = (vertex) =>
      Math.min(...PLANES[axisOf(vertex)].map((at) => Math.abs(at - vertex.point[axisOf(vertex)])));
    expect(worst(vertices, offPlane)).toBeLessThan(0.002);
    const mesh = playback.surface.whole();
    const area = 2 * (1200 + 800 + 600) + 2 * 40 * 5 - 2 * 30;
    expect(measureSurface(mesh).area / area).toBeCloseTo(1, 3);
    expect(mesh.indices.length / 3).toBeLessThan(area / playback.stock.pitch ** 2 / 4);
  });

  it('has the normals of a ball groove and of round stock', () => {
    const groove = verticesOf(played([across(BALL, 15, 15)]), 'operation').filter(
      ({ point: [x, , z], value }) => value && x > 1 && x < 39 && z < 16.5,
    );
    const TWO_DEGREES = 1 - Math.cos(Math.PI / 90);
    expect(
      worst(groove, ({ point: [, y, z], normal }) => 1 - dot(unit(normal), unit([0, 15 - y, 17 - z]))),
    ).toBeLessThan(TWO_DEGREES);

    const ring = Array.from({ length: 360 }, (_, i) => [
      20 + 14 * Math.cos((i * Math.PI) / 180),
      15 + 14 * Math.sin((i * Math.PI) / 180),
    ]);
    const bar = played([across(FLAT, 15, 25)], { stockForm: meshOf(prism(ring, 0, 20)) });
    expect(closedVolume(bar) / (Math.PI * 14 * 14 * 20)).toBeCloseTo(1, 3);
    const side = verticesOf(bar, 'operation').filter(({ normal }) => Math.abs(normal[2]) < 0.5);
    expect(worst(side, ({ point: [x, y], normal }) => 1 - dot(unit(normal), unit([x - 20, y - 15, 0])))).toBeLessThan(
      TWO_DEGREES,
    );
  });
});

describe('colours and the probe', () => {
  // The part's top is at 17: the first slot leaves 0.4 on it, and the groove goes 0.5 into it.
  const programs = [across(FLAT, 10, 17.4), across(BALL, 20, 16.5), across(FLAT, 10, 17.4)];
  const overPart = ({ point: [x, y, z] }) => x > 7 && x < 33 && y > 6 && y < 24 && z > 10;

  it('give the distance to the part, up to 1 mm', () => {
    const playback = played(programs);
    const vertices = verticesOf(playback, 'remaining').filter(overPart);
    expect(Math.min(...vertices.map(({ value }) => value))).toBeCloseTo(-0.5, 1.7);
    const floors = vertices.filter(({ normal }) => normal[2] > 0.7);
    expect(worst(floors, ({ point, value }) => value - Math.min(1, point[2] - 17))).toBeLessThan(0.03);
    expect(
      worst(
        floors.filter(({ point }) => Math.abs(point[1] - 10) < 2.5),
        ({ value }) => value - 0.4,
      ),
    ).toBeLessThan(0.001);
  });

  it('name the operation that cut the surface, not one that passed over it again', () => {
    const vertices = verticesOf(played(programs), 'operation').filter(overPart);
    const expected = ({ point: [, y, z], normal }) => (z > 19.99 && normal[2] === 1 ? 0 : y < 15 ? 1 : 2);
    expect(new Set(vertices.map(expected)).size).toBe(3);
    expect(vertices.filter((vertex) => vertex.value !== expected(vertex))).toEqual([]);
  });

  it('read the nearest surface, over a face, an edge and a corner of the part', () => {
    const playback = played(programs);
    expect(playback.probe([20, 10, 17.5])).toMatchObject({ remaining: expect.closeTo(0.4, 3), operation: 0 });
    expect(playback.probe([20, 20, 16.5])).toMatchObject({ remaining: expect.closeTo(-0.5, 2), operation: 1 });
    for (const near of [
      [20, 2, 20],
      [2, 28, 23],
      [38, 15, 0],
    ]) {
      const { point, remaining, operation } = playback.probe(near);
      const gaps = [
        [5, 35],
        [5, 25],
        [2, 17],
      ].map(([low, high], k) => Math.max(0, low - point[k], point[k] - high));
      expect(Math.hypot(point[0] - near[0], point[1] - near[1])).toBeLessThan(playback.stock.pitch);
      expect(remaining).toBeCloseTo(Math.hypot(...gaps), 5);
      expect(operation).toBeUndefined();
    }
  });
});
