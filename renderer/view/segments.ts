import type { DisplayPath } from '../../engine/display/display-path.ts';
import { HOME_HEIGHT, type MoveKind } from '../../engine/toolpath/toolpath.ts';

/** The moves of one kind, from entry `from` up to `to`: x, y, z of the start and of the end of each, in the work frame. */
export function segmentsOf({ tips, kinds }: DisplayPath, kind: MoveKind, from: number, to: number): Float32Array {
  const end = Math.min(to, kinds.length);
  const segments = new Float32Array(6 * (end - from));
  let count = 0;
  for (let move = from; move < end; move++) {
    if (kinds[move] !== kind || Math.max(tips[3 * move - 1], tips[3 * move + 2]) >= HOME_HEIGHT) continue;
    for (let k = -3; k < 3; k++) segments[count++] = tips[3 * move + k];
  }
  return segments.slice(0, count);
}
