// For each patch of surface, the directions from which a tool can touch it: see engine/kernels/access.ts.
import { enters, setFront, triangleMet } from './shared/meet-mesh';
import { Section, SECTION_BYTES } from './shared/section';
import { Move, setSweep } from './shared/sweep';
import { scratch } from './shared/thread';

/** Past what meet-mesh.ts uses. */
const POSE: usize = 8192;
/** A face that leans away from the spindle by less than this sine still counts as upright. */
const UPRIGHT: f64 = 1e-3;
/** A level end may touch with any point of its rim: this many are tried, a twelfth of a turn apart. */
const RIM_POINTS = 12;
const RIM_COS: f64 = 0.8660254037844387;
const RIM_SIN: f64 = 0.5;

let nodes: usize = 0;
let triangles: usize = 0;
let sections: usize = 0;
let sectionCount: i32 = 0;
/** Whatever stopped the last pose is likely to stop the next. */
let blocker: usize = 0;
let blocked: i32 = 0;

/* @inline */ function sectionAt(index: i32): Section {
  return changetype<Section>(sections + <usize>index * SECTION_BYTES);
}

/** `point` and the normal after it are the patch's. The cutter lies wholly in front of its tangent plane. */
function isFree(point: usize, x: f64, y: f64, z: f64): bool {
  const pose = changetype<Move>(scratch + POSE);
  pose.x0 = pose.x1 = x;
  pose.y0 = pose.y1 = y;
  pose.z0 = pose.z1 = z;
  if (blocker) {
    setSweep(sectionAt(blocked), pose, sectionAt(blocked).allowance);
    if (enters(blocker)) return false;
  }
  const nx = load<f64>(point, 24);
  const ny = load<f64>(point, 32);
  const nz = load<f64>(point, 40);
  const tangent = nx * load<f64>(point) + ny * load<f64>(point, 8) + nz * load<f64>(point, 16);
  for (let k = 0; k < sectionCount; k++) {
    setFront(nx, ny, nz, k == 0 ? tangent : -Infinity);
    setSweep(sectionAt(k), pose, sectionAt(k).allowance);
    const met = triangleMet(nodes, triangles);
    if (!met) continue;
    blocker = met;
    blocked = k;
    return false;
  }
  return true;
}

function canTouch(point: usize, i: f64, j: f64, k: f64): bool {
  const nx = load<f64>(point, 24);
  const ny = load<f64>(point, 32);
  const nz = load<f64>(point, 40);
  const up = nx * i + ny * j + nz * k;
  if (up < -UPRIGHT) return false;
  const pose = changetype<Move>(scratch + POSE);
  pose.i = i;
  pose.j = j;
  pose.k = k;

  // A face steeper than a cone's side is touched by the cone's rim.
  const cutter = sectionAt(0);
  const onRim = cutter.sinTaper > 0 && up < cutter.sinTaper - UPRIGHT;
  const corner = onRim ? 0 : cutter.corner;
  const reach = onRim ? cutter.radius : cutter.flat;
  let below = cutter.corner;
  if (onRim) {
    below *= 1 - cutter.sinTaper;
    below += ((cutter.radius - cutter.flat - cutter.corner * cutter.cosTaper) * cutter.cosTaper) / cutter.sinTaper;
  }
  const x = load<f64>(point) + corner * nx - below * i;
  const y = load<f64>(point, 8) + corner * ny - below * j;
  const z = load<f64>(point, 16) + corner * nz - below * k;
  let ux = nx - up * i;
  let uy = ny - up * j;
  let uz = nz - up * k;
  const lean = sqrt(ux * ux + uy * uy + uz * uz);
  if (lean > UPRIGHT) return isFree(point, x + (reach * ux) / lean, y + (reach * uy) / lean, z + (reach * uz) / lean);
  if (isFree(point, x, y, z)) return true;
  if (reach == 0) return false;

  // Start from whichever of X and Y lies more nearly across the axis, so that square walls are met squarely.
  const fromX = abs(i) < 0.9;
  const along = fromX ? i : j;
  const size = reach / sqrt(1 - along * along);
  ux = ((fromX ? 1 : 0) - along * i) * size;
  uy = ((fromX ? 0 : 1) - along * j) * size;
  uz = -along * k * size;
  for (let step = 0; step < RIM_POINTS; step++) {
    if (isFree(point, x + ux, y + uy, z + uz)) return true;
    const vx = j * uz - k * uy;
    const vy = k * ux - i * uz;
    const vz = i * uy - j * ux;
    ux = RIM_COS * ux + RIM_SIN * vx;
    uy = RIM_COS * uy + RIM_SIN * vy;
    uz = RIM_COS * uz + RIM_SIN * vz;
  }
  return false;
}

/** For patches `task · perTask` onward, each six f64 of point and normal: writes a bit for each direction of three f64. */
export function access(
  task: i32,
  perTask: i32,
  patches: usize,
  count: i32,
  directions: usize,
  directionCount: i32,
  bits: usize,
  solids: usize,
  solidCount: i32,
  treeNodes: usize,
  treeTriangles: usize,
): void {
  nodes = treeNodes;
  triangles = treeTriangles;
  sections = solids;
  sectionCount = solidCount;
  blocker = 0;
  const words = (directionCount + 31) >> 5;
  for (let patch = task * perTask, end = min(count, patch + perTask); patch < end; patch++) {
    for (let word = 0; word < words; word++) {
      let set: u32 = 0;
      for (let d = 32 * word, last = min(directionCount, d + 32); d < last; d++) {
        const axis = directions + 24 * <usize>d;
        if (canTouch(patches + 48 * <usize>patch, load<f64>(axis), load<f64>(axis, 8), load<f64>(axis, 16)))
          set |= 1 << (d & 31);
      }
      store<u32>(bits + 4 * <usize>(patch * words + word), set);
    }
  }
}
