// Vectors as f32x4 whose last lane is 0.

/* @inline */ export function dot(a: v128, b: v128): f32 {
  const p = f32x4.mul(a, b);
  return f32x4.extract_lane(p, 0) + f32x4.extract_lane(p, 1) + f32x4.extract_lane(p, 2);
}

/* @inline */ export function scaled(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

/* @inline */ function turned(a: v128): v128 {
  return v128.shuffle<f32>(a, a, 1, 2, 0, 3);
}

/* @inline */ export function cross(a: v128, b: v128): v128 {
  return turned(f32x4.sub(f32x4.mul(a, turned(b)), f32x4.mul(turned(a), b)));
}

/** The zero vector stays zero. */
/* @inline */ export function unit(a: v128): v128 {
  return f32x4.div(a, f32x4.splat(sqrt(dot(a, a) + <f32>1e-30)));
}

/* @inline */ export function alongAxis(axis: i32, length: f32): v128 {
  return f32x4(axis == 0 ? length : 0, axis == 1 ? length : 0, axis == 2 ? length : 0, 0);
}

/** For the symmetric matrix with rows a, b and c. */
/* @inline */ export function solve(a: v128, b: v128, c: v128, right: v128): v128 {
  const bc = cross(b, c);
  return scaled(f32x4(dot(bc, right), dot(cross(c, a), right), dot(cross(a, b), right), 0), <f32>1 / dot(a, bc));
}
