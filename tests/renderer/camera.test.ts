import { describe, expect, it } from 'vitest';
import { cornersOf } from '../../engine/geometry/box.ts';
import { add, cross, subtract, unit, vectorAt } from '../../engine/geometry/vector.ts';
import * as camera from '../../renderer/view/camera.ts';
import { seeded } from '../support/random.ts';

const { bearingFrom, fitted, nearestAlong, orbited, panned, pixelOf, rayThrough, zoomed } = camera;
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const times = (m, v) => [0, 4, 8, 12].map((row) => v.reduce((sum, value, k) => sum + m[row + k] * value, 0));

describe.each([false, true])('the camera, orthographic: %s', (isOrthographic) => {
  const level = { target: [0, 0, 0], span: 60, width: 800, height: 600, isOrthographic };
  const random = seeded(1);
  const point = (size = 10) => [0, 1, 2].map(() => random(-size, size));
  const poses = Array.from({ length: 40 }, () => ({
    ...level,
    target: point(),
    azimuth: random(-400, 400),
    elevation: random(-90, 90),
  }));

  it.each([
    ['top', [0, 0, 1], [1, 0, 0], [0, 1, 0]],
    ['bottom', [0, 0, -1], [1, 0, 0], [0, -1, 0]],
    ['front', [0, -1, 0], [1, 0, 0], [0, 0, 1]],
    ['back', [0, 1, 0], [-1, 0, 0], [0, 0, 1]],
    ['left', [-1, 0, 0], [0, -1, 0], [0, 0, 1]],
    ['right', [1, 0, 0], [0, 1, 0], [0, 0, 1]],
  ])('is not mirrored from the %s', (_name, side, right, up) => {
    const pose = { ...level, ...bearingFrom(side) };
    expect(pixelOf(pose, right)).toEqual(near([410, 300]));
    expect(pixelOf(pose, up)).toEqual(near([400, 290]));
    // Right × up points at the viewer in a right-handed frame.
    expect(rayThrough(pose, [400, 300], 100).direction).toEqual(near(cross(up, right)));
  });

  it('gives the GPU, the overlays and picking the same picture', () => {
    for (const pose of poses) {
      const at = point();
      const [x, y, z, w] = times(camera.projectionOf(pose, 100), times(camera.viewMatrixOf(pose), [...at, 1]));
      const pixel = pixelOf(pose, at);
      expect(pixel).toEqual(near([400 * (1 + x / w), 300 * (1 - y / w)]));
      expect(Math.abs(z / w)).toBeLessThan(1);
      const { origin, direction } = rayThrough(pose, pixel, 100);
      expect(unit(subtract(at, origin))).toEqual(near(direction));
    }
  });

  it('zooms about the point under the cursor, and pans with it', () => {
    for (const pose of poses) {
      const at = point();
      expect(pixelOf(zoomed(pose, 3, at), at)).toEqual(near(pixelOf(pose, at)));
      expect(zoomed(pose, 3, at).span).toBeCloseTo(20);
      expect(pixelOf(panned(pose, [30, -50]), pose.target)).toEqual(near([430, 250]));
    }
  });

  it('fits a box of any size, with little to spare', () => {
    for (const pose of poses) {
      const size = 10 ** random(-1, 3);
      const min = point(1000);
      const box = { min, max: add(min, point(size).map(Math.abs)) };
      const pixels = [...Array(8).keys()].map((i) => pixelOf(fitted(pose, box), vectorAt(cornersOf(box), i)));
      const reach = Math.max(...pixels.flatMap(([x, y]) => [Math.abs(x / 400 - 1), Math.abs(y / 300 - 1)]));
      expect(reach).toBeGreaterThan(0.6);
      expect(reach).toBeLessThan(1);
    }
  });

  it('never rolls over the pole', () => {
    expect([500, -500].map((by) => orbited(poses[0], 0, by).elevation)).toEqual([90, -90]);
  });
});

it('finds where a ray passes a handle’s line', () => {
  const direction = unit([1, 0, -1]);
  expect(nearestAlong([1, 0, 0], [1, 0, 0], { origin: [0, 5, 7], direction })).toBeCloseTo(6);
  expect(nearestAlong([1, 0, 0], [1, 0, 0], { origin: [0, 5, 7], direction: [1, 0, 0] })).toBeUndefined();
});
