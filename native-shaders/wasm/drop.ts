// The drop cutter: walks the tree of boxes in f32, and asks the triangles that remain in doubles.
import { liftOver, normalX, normalY, normalZ, restOnFloor, tip } from './shared/resting';
import { scratch } from './shared/thread';
import {
  CHILDREN,
  MAX_X,
  MAX_Y,
  MAX_Z,
  MIN_X,
  MIN_Y,
  NODE_BYTES,
  TRIANGLE_BYTES,
  Triangle,
} from './shared/tree-layout';
import { Underside } from './shared/underside';

/** More than the relative rounding of one f32. */
const ROUNDING: f32 = 1.2e-7;
/** As a child, the root is never anyone's, so it can stand for "no triangle". */
const NONE = 0;

/** An f32 no higher than the value, and equal where it can be, so that a level face rules out its own boxes. */
/* @inline */ function below(value: f64): v128 {
  const near = <f32>value;
  return f32x4.splat(select<f32>(near - abs(near) * ROUNDING, near, <f64>near > value));
}

/**
 * Drops the cutter at places `task · perTask` onward. `places` holds x, y doubles; `heights` gets a double and
 * `normals` three f32 for each.
 */
export function drop(
  task: i32,
  perTask: i32,
  count: i32,
  nodes: usize,
  triangles: usize,
  cutter: Underside,
  floor: f64,
  places: usize,
  heights: usize,
  normals: usize,
): void {
  const zero = f32x4.splat(0);
  const diameter = f32x4.splat(<f32>(2 * cutter.corner));
  const arcTop = f32x4.splat(<f32>cutter.arcTop);
  const rimHeight = f32x4.splat(<f32>cutter.rimHeight);
  const coneSpread = f32x4.splat(<f32>(cutter.coneSlope > 0 ? 1 / cutter.coneSlope : 0));
  const stack = scratch;
  let contact = NONE;

  for (let i = <usize>(task * perTask), end = <usize>min(count, (task + 1) * perTask); i < end; i++) {
    const x = load<f64>(places + 16 * i);
    const y = load<f64>(places + 16 * i, 8);
    const xs = f32x4.splat(<f32>x);
    const ys = f32x4.splat(<f32>y);
    const flat = f32x4.splat(<f32>(cutter.flat + ROUNDING * (abs(x) + abs(y) + 16 * cutter.radius)));
    restOnFloor(cutter, x, y, floor);
    let tips = below(floor);

    // The last place's triangle goes first: it most likely holds this contact too, and then few boxes reach higher.
    const seed = contact;
    contact = NONE;
    store<i32>(stack, 0);
    let top = seed == NONE ? stack : stack + 4;
    for (let child = seed; ; child = load<i32>(top)) {
      if (child < 0) {
        const before = tip;
        liftOver(changetype<Triangle>(triangles + <usize>~child * TRIANGLE_BYTES));
        if (tip > before) {
          contact = child;
          tips = below(tip);
        }
      } else {
        // A box matters if the cutter, at the height of the box's top, is wide enough to reach it.
        const node = nodes + <usize>child * NODE_BYTES;
        const dx = f32x4.pmax(f32x4.sub(v128.load(node, MIN_X), xs), f32x4.sub(xs, v128.load(node, MAX_X)));
        const dy = f32x4.pmax(f32x4.sub(v128.load(node, MIN_Y), ys), f32x4.sub(ys, v128.load(node, MAX_Y)));
        const gapX = f32x4.pmax(dx, zero);
        const gapY = f32x4.pmax(dy, zero);
        const above = f32x4.sub(v128.load(node, MAX_Z), tips);
        const onArc = f32x4.pmin(above, arcTop);
        const onCone = f32x4.sub(f32x4.pmin(above, rimHeight), onArc);
        const reach = f32x4.add(
          f32x4.add(flat, f32x4.mul(onCone, coneSpread)),
          f32x4.sqrt(f32x4.mul(onArc, f32x4.sub(diameter, onArc))),
        );
        const gap2 = f32x4.add(f32x4.mul(gapX, gapX), f32x4.mul(gapY, gapY));
        const near = v128.and(f32x4.gt(above, zero), f32x4.le(gap2, f32x4.mul(reach, reach)));
        const children = v128.load(node, CHILDREN);
        let hits = i32x4.bitmask(v128.andnot(near, i32x4.eq(children, i32x4.splat(seed))));
        for (; hits; hits &= hits - 1) {
          store<i32>(top, load<i32>(node + 4 * ctz(hits), CHILDREN));
          top += 4;
        }
      }
      if (top == stack) break;
      top -= 4;
    }

    store<f64>(heights + 8 * i, tip);
    store<f32>(normals + 12 * i, <f32>normalX);
    store<f32>(normals + 12 * i, <f32>normalY, 4);
    store<f32>(normals + 12 * i, contact == NONE ? 0 : <f32>normalZ, 8);
  }
}
