import { undersideAt, type Section } from '../tools/section.ts';

/** A cutter's underside as the numbers of `Underside` in native-shaders/wasm/shared/underside.ts and drop.wgsl. */
export function packUnderside(cutter: Section): number[] {
  const { radius, flat, corner } = cutter;
  const taper = Math.max(0, cutter.taper);
  const arcEnd = taper > 0 ? Math.min(radius, flat + corner * Math.cos(taper)) : radius;
  const arcTop = undersideAt(cutter, arcEnd);
  const coneSlope = arcEnd < radius ? 1 / Math.tan(taper) : 0;
  const rimNormalZ = coneSlope > 0 ? Math.sin(taper) : corner > 0 ? 1 - arcTop / corner : 0;
  return [radius, flat, corner, arcEnd, arcTop, coneSlope, undersideAt(cutter, radius), rimNormalZ];
}
