import { describe, expect, it } from 'vitest';
import { triangleAt, triangleCount } from '../../engine/geometry/mesh.ts';
import { DEGREE } from '../../engine/geometry/vector.ts';
import { MeshTree } from '../../engine/kernels/mesh-tree.ts';
import { endMill, undersideAt } from '../../engine/tools/section.ts';
import { DEVICES, useKernels } from '../support/kernels.ts';
import { seeded } from '../support/random.ts';
import { block, meshOf, pyramid, shards, sheet } from '../support/waterline-parts.ts';

const pointed = (flat, corner, degrees) => ({ radius: 3, flat, corner, taper: degrees * DEGREE, from: 0, to: 40 });
const CUTTERS = {
  flat: endMill(3, 0, 20),
  ball: endMill(3, 3, 20),
  bull: endMill(3, 1, 20),
  'nearly flat bull': endMill(3, 0.02, 20),
  'V-bit': pointed(0, 0, 45),
  engraver: pointed(0.4, 0, 15),
  drill: pointed(0, 0, 59),
  'tapered ball': pointed(0, 0.8, 10),
  'tapered bull': pointed(1, 0.5, 20),
};

/** How far above the true height each device may be, mm. Neither may be below it by more than the search's error. */
const ABOVE = { cpu: 1e-6, gpu: 0.002 };
const BELOW = 1e-6;

/** The greatest value of a concave function on [low, high], by ternary search. */
function peak(f, low, high) {
  for (let step = 0; step < 70; step++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) low += third;
    else high -= third;
  }
  return f((low + high) / 2);
}

/** Searches each edge where it is under the cutter, and each face along the line of its steepest ascent. */
function bruteDrop(mesh, cutter, x, y, floor) {
  const { radius } = cutter;
  const overSegment = (a, b) => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const run2 = dx * dx + dy * dy;
    const middle = run2 ? -(a[0] * dx + a[1] * dy) / run2 : 0;
    const room = radius ** 2 - (a[0] + middle * dx) ** 2 - (a[1] + middle * dy) ** 2;
    const [low, high] = [Math.max(0, middle - Math.sqrt(room / run2)), Math.min(1, middle + Math.sqrt(room / run2))];
    const offset = (t) => Math.min(radius, Math.sqrt((a[0] + t * dx) ** 2 + (a[1] + t * dy) ** 2));
    return low <= high ? peak((t) => a[2] + t * (b[2] - a[2]) - undersideAt(cutter, offset(t)), low, high) : -Infinity;
  };
  let tip = floor;
  for (let index = 0; index < triangleCount(mesh); index++) {
    const corners = triangleAt(mesh, index).map((p) => [p[0] - x, p[1] - y, p[2]]);
    const [u, v] = [1, 2].map((k) => corners[k].map((value, axis) => value - corners[0][axis]));
    const [nx, ny] = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2]];
    const side = (p) => (nx || ny ? nx * p[1] - ny * p[0] : p[0]);
    const crossings = [];
    corners.forEach((b, k) => {
      const a = corners.at(k - 1);
      tip = Math.max(tip, overSegment(a, b));
      const t = side(a) / (side(a) - side(b));
      if (side(a) < 0 !== side(b) < 0) crossings.push(a.map((value, axis) => value + t * (b[axis] - value)));
    });
    if (crossings.length) tip = Math.max(tip, overSegment(...crossings));
  }
  return tip;
}

describe.each(DEVICES)('the drop cutter on the %s', (device) => {
  const kernels = useKernels(device);

  async function drop(triangles, cutter, places, floor) {
    using part = new MeshTree(kernels().cpu, meshOf(triangles));
    return await kernels().drop(part, cutter, Float64Array.from(places.flat()), floor);
  }

  async function expectHeights(triangles, cutter, places, floor, heightAt) {
    const { heights } = await drop(triangles, cutter, places, floor);
    const wrong = places
      .map(([x, y], i) => ({ x, y, got: heights[i], right: heightAt(x, y) }))
      .filter(({ got, right }) => !(got >= right - BELOW && got <= right + ABOVE[device]));
    expect(wrong).toEqual([]);
  }

  const line = (from, to, y) => Array.from({ length: 400 }, (_, i) => [from + ((to - from) * (i + 0.37)) / 400, y]);

  describe.each(Object.entries(CUTTERS))('with a %s cutter', (name, cutter) => {
    const seed = Object.keys(CUTTERS).indexOf(name);

    it.each([
      ['shards', (random) => shards(random, 64), 0],
      ['a rough sheet', (random) => sheet(8, 4, () => random(0, 6)), 0],
      ['a fine, smooth sheet', () => sheet(12, 0.5, (i, j) => 3 + Math.sin(i / 4) * Math.cos(j / 5)), 0],
      ['shards 5 m from the origin', (random) => shards(random, 64), 5000.123],
    ])(`equals a brute force on %s, seed ${seed}`, async (_part, make, shift) => {
      const random = seeded(seed);
      const triangles = make(random).map((corners) => corners.map(([x, y, z]) => [x + shift, y - shift, z + shift]));
      const mesh = meshOf(triangles);
      const width = Math.max(...triangles.flat().map(([x]) => x - shift));
      const places = Array.from({ length: 300 }, () => [shift + random(-4, width + 4), random(-4, width + 4) - shift]);
      await expectHeights(triangles, cutter, places, shift - 1, (x, y) => bruteDrop(mesh, cutter, x, y, shift - 1));
    });

    it('gives the normal of the surface that its tip rides on', async () => {
      const random = seeded(seed);
      const triangles = shards(random, 24);
      const mesh = meshOf(triangles);
      const places = Array.from({ length: 200 }, () => [random(0, 30), random(0, 30)]);
      const { heights, normals } = await drop(triangles, cutter, places, -50);
      const STEP = 1e-5;
      const errors = places.flatMap(([x, y], i) => {
        const normal = [...normals.subarray(3 * i, 3 * i + 3)];
        if (heights[i] === -50) return expect(normal).toEqual([0, 0, 0]) && [];
        const at = (dx, dy) => bruteDrop(mesh, cutter, x + dx, y + dy, -50);
        const right = [at(-STEP, 0) - at(STEP, 0), at(0, -STEP) - at(0, STEP), 2 * STEP];
        return [Math.hypot(...normal.map((value, axis) => value - right[axis] / Math.hypot(...right)))];
      });
      expect(errors.length).toBeGreaterThan(50);
      expect(Math.max(...errors)).toBeLessThan(0.01);
    });
  });

  it('keeps a ball on the ledges of a two-step block', async () => {
    const steps = [...block(0, 0, 40, 20, 0, 5), ...block(15, 0, 40, 20, 5, 12)];
    const overLedge = (gap, top) => (gap > 3 ? 0 : top - 3 + Math.sqrt(9 - Math.max(0, gap) ** 2));
    const heightAt = (x) => Math.max(overLedge(-x, 5), overLedge(15 - x, 12));
    await expectHeights(steps, CUTTERS.ball, line(-5, 30, 10), 0, heightAt);
  });

  it('does not miss the tip of a spike', async () => {
    const heightAt = (x, y) => 17 + Math.sqrt(9 - x * x - y * y);
    await expectHeights(pyramid(0.5, 20), CUTTERS.ball, [[0, 0], ...line(-2.9, 2.9, 0.1)], 0, heightAt);
  });

  it('rests a 90° V-bit on a 45° ramp, a flat and a wall', async () => {
    const profile = [
      [0, 0],
      [10, 10],
      [20, 10],
      [20, 0],
    ];
    const triangles = profile.slice(1).flatMap(([x, z], i) => {
      const [a, b, c, d] = [
        [profile[i][0], 0, profile[i][1]],
        [x, 0, z],
        [x, 20, z],
        [profile[i][0], 20, profile[i][1]],
      ];
      return [
        [a, b, c],
        [a, c, d],
      ];
    });
    const heightAt = (x) => (x < 0 || x > 23 ? 0 : Math.min(x, 10, 30 - x));
    await expectHeights(triangles, CUTTERS['V-bit'], line(-5, 28, 9), 0, heightAt);
  });

  it('tells a hair inside a wall from a hair outside, and counts a touch', async () => {
    const places = [-3 - 1e-9, -3, -3 + 1e-9].map((x) => [x, 5]);
    const { heights } = await drop(block(0, 0, 10, 10, 0, 8), CUTTERS.flat, places, -Infinity);
    expect([...heights]).toEqual([-Infinity, 8, 8]);
  });

  it('keeps the order of more places than it takes at once, and takes none', async () => {
    const slope = [
      [
        [-10, -10, -5],
        [200, -10, 100],
        [-10, 200, -5],
      ],
    ];
    const count = 2 ** 20 + 77;
    const places = new Float64Array(2 * count).map((_, i) => (i % 2 ? 0 : (50 * i) / count));
    using part = new MeshTree(kernels().cpu, meshOf(slope));
    const { heights } = await kernels().drop(part, CUTTERS.flat, places, 0);
    const isWrong = (height, i) => !(Math.abs(height - (places[2 * i] + 3) / 2) <= ABOVE[device]);
    expect([heights.length, heights.findIndex(isWrong)]).toEqual([count, -1]);
    expect((await kernels().drop(part, CUTTERS.flat, new Float64Array(), 0)).heights).toHaveLength(0);
  });
});
