/** Newton's method stops at this relative step. The height is stationary there, so its error is far smaller. */
const SETTLED: f64 = 1e-7;
const MOST_STEPS = 60;

/** A cutter from the axis outward: level, then an arc, then a cone up to the rim. Any of the three may be missing. */
@unmanaged
export class Underside {
  radius: f64;
  flat: f64;
  corner: f64;
  /** The offset from the axis and the height at which the arc ends. */
  arcEnd: f64;
  arcTop: f64;
  /** The cone's rise per unit of offset; 0 where there is no cone. */
  coneSlope: f64;
  rimHeight: f64;
  /** A plane whose normal has a smaller z than this is touched by the rim. */
  rimNormalZ: f64;
}

/** The height above the tip at this offset, which may exceed the radius by rounding. */
/* @inline */ export function heightAt(cutter: Underside, offset: f64): f64 {
  const out = offset - cutter.flat;
  if (out <= 0) return 0;
  if (offset >= cutter.arcEnd) return cutter.arcTop + (offset - cutter.arcEnd) * cutter.coneSlope;
  return cutter.corner - sqrt(abs((cutter.corner - out) * (cutter.corner + out)));
}

/** How far the cutter reaches beyond its tip against a unit normal with these level and upward parts. */
/* @inline */ export function supportOf(cutter: Underside, level: f64, up: f64): f64 {
  if (up < cutter.rimNormalZ) return cutter.radius * level - cutter.rimHeight * up;
  return cutter.flat * level + cutter.corner * (1 - up);
}

/**
 * With b the part of the contact normal that lies across the line, the line passes the axis at
 * corner·b + flat·b/√(sin² + cos²·b²). That is concave and rising in b, so Newton's method from below cannot overshoot.
 */
function touchOnTorus(cutter: Underside, across: f64, sin: f64, cos2: f64): f64 {
  const flat = cutter.flat;
  const corner = cutter.corner;
  const sin2 = sin * sin;
  const share = across / (flat + corner);
  let b = max((across - flat) / corner, (sin * share) / sqrt(1 - cos2 * share * share));
  let inverse = 1 / sqrt(sin2 + cos2 * b * b);
  for (let i = 0; i < MOST_STEPS; i++) {
    const step = (across - b * (corner + flat * inverse)) / (corner + flat * sin2 * inverse * inverse * inverse);
    b += step;
    inverse = 1 / sqrt(sin2 + cos2 * b * b);
    if (step <= SETTLED * b) break;
  }
  return (corner + flat * inverse) * sin * sqrt(abs(1 - b * b));
}

/**
 * Where the cutter touches an endless line that passes `across` from its axis and climbs `rise` in `run`: the level
 * distance uphill from the line's nearest point. It is at most `halfChord`, where the line leaves the rim.
 */
/* @inline */ export function touchOnLine(cutter: Underside, across: f64, halfChord: f64, run: f64, rise: f64): f64 {
  if (rise == 0 || halfChord == 0) return 0;
  if (cutter.coneSlope > 0) {
    const coneRise = cutter.coneSlope * run;
    if (rise >= coneRise) return halfChord;
    const along = (across * rise) / sqrt((coneRise - rise) * (coneRise + rise));
    if (along * along + across * across >= cutter.arcEnd * cutter.arcEnd) return min(along, halfChord);
  }
  const flat = cutter.flat;
  const corner = cutter.corner;
  if (corner == 0) return sqrt(abs((flat - across) * (flat + across)));
  const inverse2 = 1 / (run * run + rise * rise);
  if (flat == 0) return min(halfChord, rise * sqrt(abs((corner - across) * (corner + across)) * inverse2));
  return min(halfChord, touchOnTorus(cutter, across, rise * sqrt(inverse2), run * run * inverse2));
}
