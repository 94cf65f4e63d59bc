import type { Vector } from '../../engine/geometry/vector.ts';

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "74 × 46 × 15 mm" */
export function showSize(size: Vector): string {
  return `${size.map((side) => Number(side < 1 ? side.toPrecision(3) : side.toFixed(2))).join(' × ')} mm`;
}
