// Where a mesh blocks the tip of an upright cutter along level lines.
import { scratch } from './shared/thread';
import { flank, setCutter, setLine } from './waterline/line';
import { addLikely, forgetAdded, search, setMesh, SPARE_SCRATCH } from './waterline/search';
import { copyEnd, End, END_BYTES, farOf, firstSpan, nearOf, nextSpans, openSpans } from './waterline/spans';
import { overflowed, pastSpans, SPAN_BYTES, spanReaching, unite } from './waterline/spans';

/** Per task of `sweep`, four u32: its first line, its number of lines, and the bounds of the room for its ends. */
const TASK_BYTES: usize = 16;
/** Per line and height, two u32: the address of its ends in doubles, and their number. */
const SLOT_BYTES: usize = 8;
/** Per ray of `probe`, five doubles: x, y, the unit direction and the farthest to look either way. */
const RAY_BYTES: usize = 40;
/** Room for the spans on one short ray. Should they ever outgrow it, the ray reports no end. */
const RAY_ROOM: usize = 1024 * SPAN_BYTES;

/**
 * Fills the slots of one task's lines at every height, the highest first. The first `rows` lines run along x, the
 * others along y. A task that runs out of room leaves its number of lines as it was; the others set it to 0.
 */
export function sweep(
  task: i32,
  nodes: usize,
  triangles: usize,
  rounding: f64,
  cutter: usize,
  tasks: usize,
  x0: f64,
  y0: f64,
  pitch: f64,
  rows: i32,
  lines: i32,
  heights: usize,
  levels: i32,
  slots: usize,
): void {
  setMesh(nodes, triangles, rounding);
  setCutter(cutter);
  const record = tasks + <usize>task * TASK_BYTES;
  const firstLine = load<i32>(record);
  openSpans(load<u32>(record, 8), load<u32>(record, 12));
  for (let line = firstLine; line < firstLine + load<i32>(record, 4); line++) {
    let ceiling = Infinity;
    for (let level = 0; level < levels; level++) {
      const z = load<f64>(heights + 8 * <usize>level);
      if (line < rows) setLine(0, y0 + line * pitch, z, 1, 0);
      else setLine(x0 + (line - rows) * pitch, 0, z, 0, 1);
      // What is blocked at one height is blocked at all below it.
      nextSpans(level > 0);
      forgetAdded();
      const slot = slots + <usize>(level * lines + line) * SLOT_BYTES;
      if (line > firstLine) {
        const beside = 8 * <usize>load<u32>(slot - SLOT_BYTES);
        for (let end: usize = 0; end < load<u32>(slot - SLOT_BYTES, 4); end++) {
          addLikely(changetype<End>(beside + end * END_BYTES).triangle);
        }
      }
      search(ceiling);
      if (overflowed) return;
      store<u32>(slot, firstSpan / 8);
      store<u32>(slot, (pastSpans - firstSpan) / END_BYTES, 4);
      ceiling = z + flank.rimHeight;
    }
  }
  store<i32>(record, 0, 4);
}

function cover(from: f64, to: f64): void {
  const near = changetype<End>(scratch + SPARE_SCRATCH);
  const far = changetype<End>(scratch + SPARE_SCRATCH + END_BYTES);
  near.u = from;
  far.u = to;
  unite(near, far);
}

/**
 * For each ray of a task, the far end of the blocked stretch that holds its origin or comes last before it, with u
 * measured from the origin. u is NaN where that end is out of the ray's range.
 */
export function probe(
  task: i32,
  nodes: usize,
  triangles: usize,
  rounding: f64,
  cutter: usize,
  z: f64,
  rays: usize,
  count: i32,
  perTask: i32,
  ends: usize,
): void {
  setMesh(nodes, triangles, rounding);
  setCutter(cutter);
  const room = scratch + SPARE_SCRATCH + SPAN_BYTES;
  for (let index = task * perTask; index < min(count, (task + 1) * perTask); index++) {
    const ray = rays + <usize>index * RAY_BYTES;
    const origin = load<f64>(ray) * load<f64>(ray, 16) + load<f64>(ray, 8) * load<f64>(ray, 24);
    const range = load<f64>(ray, 32);
    setLine(load<f64>(ray), load<f64>(ray, 8), z, load<f64>(ray, 16), load<f64>(ray, 24));
    openSpans(room, room + RAY_ROOM);
    cover(-Infinity, origin - range);
    cover(origin + range, Infinity);
    forgetAdded();
    search(Infinity);
    let span = spanReaching(origin);
    if (nearOf(span) > origin) span -= SPAN_BYTES;
    const found = !overflowed && farOf(span) > origin - range && farOf(span) < origin + range;
    const end = ends + <usize>index * END_BYTES;
    copyEnd(end, span + END_BYTES);
    store<f64>(end, found ? farOf(span) - origin : NaN);
  }
}
