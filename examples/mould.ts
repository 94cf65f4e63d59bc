import { cutter, type Example } from './example.ts';
import { atCorners, swept } from './shapes.ts';

const [FLOOR, FACE] = [5, 15];

export const mould: Example = {
  summary: 'a mould cavity with drafted walls, fillets, a core and locating dimples',
  build(kit) {
    // prettier-ignore
    const [block, cavity, core] = [
      swept(kit, [60, 40], [[4, 0], [4, FACE]]),
      swept(kit, [26, 8], [[4, FLOOR], [10, FLOOR, 3.5], [11.4, FACE - 1, 1.5], [13.4, FACE + 1]]),
      swept(kit, [16, 0], [[8, FLOOR - 1], [8, FLOOR], [4, FLOOR, 3.2], [3, FLOOR + 6.5, 2], [0.5, FLOOR + 6.5]]),
    ];
    const dimples = atCorners(kit.Manifold.sphere(4, 48).translate([0, 0, FACE + 2]), 27.5, 18);
    return kit.Manifold.difference([block, cavity, ...dimples]).add(core);
  },
  job: {
    material: 'aluminium',
    stock: { min: [-36, -26, -4], max: [36, 26, 16] },
    tools: [cutter(1, 'flat', 8, 20, 28), cutter(2, 'flat', 4, 12, 22), cutter(3, 'ball', 6, 16, 26)],
  },
};
