import { describe, expect, test } from 'vitest';
import { DEGREE } from '../../engine/geometry/vector.ts';
import { MeshTree } from '../../engine/kernels/mesh-tree.ts';
import { endMill } from '../../engine/tools/section.ts';
import { bruteClearance } from '../support/clearance.ts';
import { DEVICES, useKernels } from '../support/kernels.ts';
import { nearestPoint, pointsOf, windingAt } from '../support/loops.ts';
import { seeded } from '../support/random.ts';
import { meshOf, shards, sheet } from '../support/waterline-parts.ts';

const tapered = (radius, flat, corner, degrees) => ({ radius, flat, corner, taper: degrees * DEGREE, from: 0, to: 20 });
const CUTTERS = {
  flat: endMill(2, 0, 20),
  ball: endMill(2, 2, 20),
  bull: endMill(2.5, 0.7, 20),
  'V-bit': tapered(2.5, 0, 0, 45),
  'V-bit with a level tip': tapered(2, 0.3, 0, 30),
  drill: tapered(2, 0, 0, 59),
  'tapered ball': tapered(1.5, 0, 0.6, 10),
  'tapered bull': tapered(2, 0.5, 0.5, 20),
};
const PARTS = {
  shards: (random) => shards(random, 24),
  hills: (random) => sheet(9, 3, (i, j) => 5 + 4 * Math.sin(i) * Math.cos(0.8 * j) + random(-0.4, 0.4)),
  // Whole numbers give level faces, and edges that run along the lines and along a 90° V-bit's side.
  steps: (random) => sheet(6, 4, () => 4 * Math.floor(random(0, 3))),
  'steps with noise': (random) =>
    PARTS.steps(random).map((corners) => corners.map((corner) => corner.map((value) => value + random(-1e-7, 1e-7)))),
  'shards 5 m away': (random) => shards(random, 24),
};
const PITCH = 0.5;
/** How far a point may be from touching, mm. */
const TOUCH = { cpu: 3e-6, gpu: 1e-4 };
/** Stepping this far along a normal must open the same gap. */
const STEP = 0.005;

describe.each(DEVICES)('waterlines on the %s against a brute force', (device) => {
  const kernels = useKernels(device);
  const cases = Object.keys(CUTTERS).flatMap((cutter) => Object.keys(PARTS).map((part) => [cutter, part]));

  test.each(cases.map((names, seed) => [...names, seed]))('%s on %s, seed %d', async (cutterName, partName, seed) => {
    const random = seeded(seed);
    const cutter = CUTTERS[cutterName];
    const shift = partName.endsWith('away') ? [5000, -5000, 5000] : [0, 0, 0];
    const mesh = meshOf(PARTS[partName](random));
    mesh.positions = mesh.positions.map((value, i) => value + shift[i % 3]);
    const heights = [random(0, 3), 7.9, 3.7, 3.5].map((z) => z + shift[2]);
    using part = new MeshTree(kernels().cpu, mesh);
    const levels = await kernels().waterlines(part, cutter, heights, PITCH);
    const clearance = bruteClearance(mesh, cutter);

    const sides = new Set();
    let points = 0;
    let cornered = 0;
    levels.forEach((loops, level) => {
      const z = heights[level];
      expect(loops.length).toBeGreaterThan(0);
      for (const loop of loops) {
        pointsOf(loop).forEach(([x, y], i) => {
          expect(Math.abs(clearance(x, y, z)), `the gap at ${x}, ${y}, ${z}`).toBeLessThan(TOUCH[device]);
          const [nx, ny, nz] = loop.normals.subarray(3 * i);
          expect(Math.hypot(nx, ny, nz)).toBeCloseTo(1, 4);
          if (i % 5) return;
          // Against the normal the cutter sinks in; along it the gap opens, unless a second contact is as near.
          points++;
          expect(clearance(x - STEP * nx, y - STEP * ny, z - STEP * nz)).toBeLessThan(0);
          if (clearance(x + STEP * nx, y + STEP * ny, z + STEP * nz) < 0.999 * STEP - TOUCH[device] / 2) cornered++;
        });
      }
      // The part is on the left: blocked places are wound once, and free ones not at all.
      for (let trial = 0; trial < 60; trial++) {
        const [x, y] = [random(-6, 36) + shift[0], random(-6, 36) + shift[1]];
        const blocked = clearance(x, y, z) < 0;
        // Sampling cannot tell the side within a cell of the boundary, nor see an island smaller than a cell.
        const alike = (dx) => [-PITCH, PITCH].every((dy) => clearance(x + dx, y + dy, z) < 0 === blocked);
        if (nearestPoint(loops, x, y) < PITCH || !alike(-PITCH) || !alike(PITCH)) continue;
        sides.add(blocked);
        expect(windingAt(loops, x, y), `round ${x}, ${y}, ${z}`).toBe(blocked ? 1 : 0);
      }
    });
    expect(sides.size).toBe(2);
    expect(cornered / points).toBeLessThan(0.1);
  });
});
