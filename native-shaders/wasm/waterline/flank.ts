/** A cutter's outline as a radius for each height above its tip: see engine/kernels/waterline/flank.ts. */
@unmanaged
export class Flank {
  radius: f64;
  flat: f64;
  corner: f64;
  sinTaper: f64;
  tanTaper: f64;
  arcHeight: f64;
  arcRadius: f64;
  rimHeight: f64;
}

/* @inline */ export function radiusAt(flank: Flank, height: f64): f64 {
  if (height >= flank.rimHeight) return flank.radius;
  if (height >= flank.arcHeight) return flank.arcRadius + (height - flank.arcHeight) * flank.tanTaper;
  const squared = height * (2 * flank.corner - height);
  return squared > 0 ? flank.flat + sqrt(squared) : flank.flat;
}

/** How far the cutter reaches from its tip against a direction with these level and upward parts, times its length. */
/* @inline */ export function support(flank: Flank, level: f64, up: f64): f64 {
  const size = sqrt(level * level + up * up);
  if (up >= flank.sinTaper * size) return flank.flat * level + flank.corner * (size - up);
  return flank.radius * level - flank.rimHeight * up;
}
