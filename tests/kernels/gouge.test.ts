import { describe, expect, it } from 'vitest';
import { MeshTree } from '../../engine/kernels/mesh-tree.ts';
import { oneMove, probePart } from '../../engine/kernels/sweeps.ts';
import { endMill } from '../../engine/tools/section.ts';
import { bruteClearance } from '../support/clearance.ts';
import { useKernels } from '../support/kernels.ts';
import { posesAlong } from '../support/plain-replay.ts';
import { seeded } from '../support/random.ts';
import { block, meshOf, pyramid, shards } from '../support/waterline-parts.ts';

const kernels = useKernels();
const enters = (part, section, allowance, ...move) =>
  probePart(kernels().cpu, part, oneMove(...move), [{ section, allowance }])[0] === 1;

it('finds a gouge between two points that are both clear, to a micron', () => {
  using part = new MeshTree(kernels().cpu, meshOf(pyramid(4, 20)));
  const passing = (allowance) => enters(part, endMill(3, 3, 20), allowance, [-50, 0, 19.9], [50, 0, 19.9]);
  expect([passing(0.099), passing(0.101)]).toEqual([true, false]);
});

it('follows a tool that lies on its side', () => {
  using part = new MeshTree(kernels().cpu, meshOf(block(0, 0, 10, 10, 0, 10)));
  const over = (z) => enters(part, endMill(3, 0, 20), 0, [-5, -20, z], [-5, 30, z], [1, 0, 0]);
  expect([over(12.999), over(13.001)]).toEqual([true, false]);
});

describe.each([
  ['flat', endMill(2, 0, 100)],
  ['bull', endMill(2, 0.7, 100)],
  ['ball', endMill(2, 2, 100)],
  ['V', { radius: 2, flat: 0.1, corner: 0, taper: 0.5, from: 0, to: 100 }],
  ['tapered ball', { radius: 2, flat: 0, corner: 0.6, taper: 0.15, from: 0, to: 100 }],
])('a %s cutter', (_name, cutter) => {
  it('gouges as deep as a search along the move says', () => {
    const random = seeded(3);
    const mesh = meshOf(shards(random, 24));
    using part = new MeshTree(kernels().cpu, mesh);
    const clearance = bruteClearance(mesh, cutter, 0.6);
    const seen = [0, 0];
    for (let i = 0; i < 60; i++) {
      const from = [random(0, 30), random(0, 30), random(0, 12)];
      const to = from.map((value) => value + random(-1, 1));
      const depth = -Math.min(...[from, ...posesAlong({ from, to }, 0.04)].map((tip) => clearance(...tip)));
      seen[Number(depth > 0)]++;
      // The search may miss the deepest place by half its step. Outside a cone's rim the kernel measures squarely.
      if (depth > -0.5) expect(enters(part, cutter, Math.min(depth, 0.6) - 0.001, from, to)).toBe(true);
      if (depth < 0.5)
        expect(enters(part, cutter, Math.max(depth, cutter.taper ? 0 : -1) + 0.021, from, to)).toBe(false);
    }
    expect(Math.min(...seen)).toBeGreaterThan(5);
  });
});
