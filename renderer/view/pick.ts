import { distance, type Vector } from '../../engine/geometry/vector.ts';
import type { Picked, PickRequest } from '../stores/view.ts';
import type { Pixel, Ray } from './camera.ts';
import type { Shape } from './shape.ts';
import type { Snap } from './snapping.ts';

/** How the model's frame maps to the view. */
export interface Sight {
  rayAt(pixel: Pixel): Ray;
  pixelOf(point: Vector): Pixel | undefined;
}

export type Found = Picked & { snap?: Snap['kind'] };

const SNAP_PIXELS = 12;
/** Faces this near the pointer offer their snaps too: a corner is as often missed from outside as from inside. */
const FEELERS: Pixel[] = [
  [0, 0],
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((k): Pixel => [9 * Math.cos(k * 0.785), 9 * Math.sin(k * 0.785)]),
];

/** What a click at a pixel would pick. The stock is translucent, so the part is picked through it. */
export function pickAt(
  sight: Sight,
  shapes: { part?: Shape; stock?: Shape },
  what: PickRequest['what'],
  [x, y]: Pixel,
): Found | undefined {
  let [plain, snapped]: (Found | undefined)[] = [];
  let nearest = SNAP_PIXELS;
  for (const on of what === 'face' ? (['part'] as const) : (['part', 'stock'] as const)) {
    const shape = shapes[on];
    for (const [right, down] of what === 'face' ? FEELERS.slice(0, 1) : FEELERS) {
      const ray = sight.rayAt([x + right, y + down]);
      const hit = shape?.cast(ray);
      if (!shape || !hit) continue;
      const found: Found = { on, point: hit.point, normal: hit.normal, face: on === 'part' ? hit.face : undefined };
      if (!right && !down) plain ??= found;
      for (const { kind, point } of what === 'point' ? shape.snapsOf(hit.face) : []) {
        const pixel = sight.pixelOf(point);
        const gap = pixel ? distance([pixel[0], pixel[1], 0], [x, y, 0]) : Infinity;
        if (gap < nearest) [nearest, snapped] = [gap, { ...found, point, snap: kind }];
      }
    }
  }
  return snapped ?? plain;
}
