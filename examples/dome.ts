import { cutter, type Example } from './example.ts';
import { swept } from './shapes.ts';

const [RADIUS, HEIGHT, PLINTH] = [21, 13, 4];
const FLUTES = { count: 7, depth: 0.085, twist: 3.5 };

export const dome: Example = {
  summary: 'a free-form dome with twisted flutes, on a round plinth',
  build(kit) {
    const cap = kit.Manifold.sphere(1, 176)
      // The rim is left off, so that the sides lean and no flute overhangs.
      .trimByPlane([0, 0, 1], 0.3)
      .warp((vertex) => {
        const [x, y, z] = vertex;
        const out = Math.hypot(x, y);
        const reach =
          RADIUS * (1 + FLUTES.depth * out ** 2 * Math.cos(FLUTES.count * Math.atan2(y, x) + FLUTES.twist * out));
        vertex[0] = x * reach;
        vertex[1] = y * reach;
        vertex[2] = PLINTH + ((z - 0.35) / 0.65) * HEIGHT;
      });
    // prettier-ignore
    return cap.add(swept(kit, [0, 0], [[26, 0], [26, PLINTH, 1.5], [23, PLINTH]]));
  },
  job: {
    material: 'brass',
    stock: { min: [-28, -28, -4], max: [28, 28, 18] },
    tools: [cutter(1, 'flat', 8, 20, 28), cutter(2, 'ball', 6, 16, 26), cutter(3, 'ball', 3, 9, 22)],
  },
};
