import { DEGREE, type Vector } from '../../engine/geometry/vector.ts';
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
const FEELERS = [0, 60, 120, 180, 240, 300].map((angle): Pixel => [
  9 * Math.cos(angle * DEGREE),
  9 * Math.sin(angle * DEGREE),
]);
/** Of snaps that lie one behind the other, the first found is kept. */
const TIE_PIXELS = 0.01;

/**
 * What a click at a pixel would pick. The stock is translucent, so the part is picked through it. `last` is the place
 * on the part that was found before: its face still offers its snaps, since a hole's centre has nothing under it.
 */
export function pickAt(
  sight: Sight,
  shapes: { part?: Shape; stock?: Shape },
  what: PickRequest['what'],
  [x, y]: Pixel,
  last?: Found,
): Found | undefined {
  function under(on: Picked['on'], [right, down]: Pixel): Found | undefined {
    const hit = shapes[on]?.cast(sight.rayAt([x + right, y + down]));
    return hit && { on, point: hit.point, normal: hit.normal, face: hit.face };
  }
  const onPart = under('part', [0, 0]);
  if (what === 'face') return onPart;

  const onStock = under('stock', [0, 0]);
  const near = [
    onPart,
    last,
    ...FEELERS.map((by) => under('part', by)),
    onStock,
    ...FEELERS.map((by) => under('stock', by)),
  ];
  let [best, nearest] = [onPart ?? onStock, SNAP_PIXELS];
  for (const found of near) {
    if (found?.face === undefined) continue;
    for (const { kind, point } of shapes[found.on]?.snapsOf(found.face) ?? []) {
      const pixel = sight.pixelOf(point);
      const gap = pixel ? Math.hypot(pixel[0] - x, pixel[1] - y) : Infinity;
      if (gap < nearest - TIE_PIXELS) [nearest, best] = [gap, { ...found, point, snap: kind }];
    }
  }
  return best;
}
