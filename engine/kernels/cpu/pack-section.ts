import type { Section } from '../../tools/section.ts';

/** A section as the doubles of `Section` in native-shaders/wasm/shared/section.ts. */
export function packSection({ radius, flat, corner, taper, from, to }: Section, allowance = 0): number[] {
  return [radius, flat, corner, Math.sin(taper), Math.cos(taper), from, to, allowance];
}
