import { undersideAt, type Section } from '../../tools/section.ts';

/**
 * A cutter that goes on upward without end, as three zones by height above its tip: the corner's arc up to
 * `arcHeight`, the tapered side up to `rimHeight`, and a cylinder of `radius` from there. The lower two may be empty.
 * The numbers are in the order of `Flank` in native-shaders/wasm/waterline/flank.ts.
 */
export function packFlank(cutter: Section): number[] {
  const { flat, corner } = cutter;
  const radius = cutter.taper > 0 ? cutter.radius : Math.min(cutter.radius, flat + corner);
  if (flat >= radius) return [radius, radius, 0, 0, 0, 0, radius, 0];
  let taper = Math.max(0, cutter.taper);
  // An arc that reaches the full radius before it meets the side ends there.
  if (taper > 0 && flat + corner * Math.cos(taper) > radius) taper = Math.acos((radius - flat) / corner);
  const arcHeight = corner * (1 - Math.sin(taper));
  const rimHeight = taper > 0 ? Math.max(arcHeight, undersideAt(cutter, radius)) : arcHeight;
  const arcRadius = flat + corner * Math.cos(taper);
  return [radius, flat, corner, Math.sin(taper), Math.tan(taper), arcHeight, arcRadius, rimHeight];
}
