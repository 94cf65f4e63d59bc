import { cutter, type Example } from './example.ts';
import { atCorners, swept } from './shapes.ts';

export const bracket: Example = {
  summary: 'a chamfered plate with a pocket, a bored boss and four counterbored holes',
  build(kit) {
    // prettier-ignore
    const [plate, boss, bore, pocket, hole] = [
      swept(kit, [58, 30], [[8, 0], [8, 7], [7, 8]]),
      swept(kit, [0, 0], [[11, 4], [11, 13.5], [9.5, 15]]),
      swept(kit, [0, 0], [[6, -1], [6, 14], [8, 16]]),
      swept(kit, [12, 10], [[4, 3], [4, 9]]),
      swept(kit, [0, 0], [[3, -1], [3, 5.5], [4.5, 5.5], [4.5, 9]]),
    ];
    const hollows = [bore.translate([13, 0, 0]), pocket.translate([-13, 0, 0]), ...atCorners(hole, 29, 15)];
    return kit.Manifold.difference([plate.add(boss.translate([13, 0, 0])), ...hollows]);
  },
  job: {
    material: 'aluminium',
    stock: { min: [-39, -25, -4], max: [39, 25, 16] },
    tools: [cutter(1, 'flat', 8, 20, 28), cutter(2, 'flat', 4, 12, 22), cutter(3, 'ball', 4, 12, 22)],
  },
};
