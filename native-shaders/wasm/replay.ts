// Playback's stock: cutting that leaves marks, and saving and restoring single bricks. In the lattice's frame.
import { Section } from './shared/section';
import { Move, MOVE_BYTES, setSweep } from './shared/sweep';
import {
  EMPTY,
  FULL,
  gappedRays,
  Lattice,
  liveRays,
  MOST_GAPS,
  newBrick,
  RAY_END,
  rayEnds,
  rayGaps,
} from './stock/layout';
import { markAt, record } from './stock/marks';
import { cutSweep, emptyBrick, removedVolume, reviveBrick, useStock } from './stock/octree';
import { endAt, unpackRay } from './stock/ray';

/** Cuts along every move, on this task's share of the bricks. Each task writes its own run of `count` f32 volumes. */
export function cut(
  task: i32,
  tasks: i32,
  moves: usize,
  count: i32,
  cutter: Section,
  label: u32,
  volumes: usize,
  changed: usize,
  lattice: Lattice,
  solidBrick: usize,
): void {
  useStock(lattice, solidBrick, task, tasks);
  record(label, changed);
  for (let i = 0; i < count; i++) {
    const move = changetype<Move>(moves + <usize>i * MOVE_BYTES);
    setSweep(cutter, move, 0);
    cutSweep(move.i, move.j, move.k);
    store<f32>(volumes + 4 * <usize>(task * count + i), <f32>removedVolume);
  }
}

/* @inline */ function carry(inBrick: usize, packed: usize, bytes: usize, saving: bool): usize {
  for (let word: usize = 0; word < bytes; word += 4) {
    if (saving) store<u32>(packed + word, load<u32>(inBrick + word));
    else store<u32>(inBrick + word, load<u32>(packed + word));
  }
  return packed + bytes;
}

/** Copies the words of a brick that are in use to or from `packed`, and returns how many bytes they are. */
function carryBrick(brick: usize, packed: usize, saving: bool): u32 {
  let next = carry(brick, packed, rayEnds(0, 3), saving);
  for (let family = 0; family < 3; family++) {
    for (let rays = load<u64>(liveRays(brick, family)); rays; rays &= rays - 1) {
      const ray = <i32>ctz(rays);
      const isGapped = (load<u64>(gappedRays(brick, family)) >> ray) & 1;
      if (isGapped) next = carry(rayGaps(brick, family, ray), next, 4 * MOST_GAPS, saving);
      for (let end = 0, ends = unpackRay(brick, family, ray); end < ends; end++) {
        const place = endAt(end);
        if (place > 0 && place < RAY_END) next = carry(markAt(brick, family, ray, place), next, 4, saving);
      }
    }
  }
  return <u32>(next - packed);
}

/** Packs the table's entry `index`. Returns EMPTY, FULL or the number of bytes. */
export function saveBrick(lattice: Lattice, index: i32, packed: usize): u32 {
  const state = load<u32>(lattice.table + 4 * <usize>index);
  return state <= FULL ? state : carryBrick(state, packed, true);
}

/** `saved` is EMPTY, FULL or the address of a packed brick. */
export function restoreBrick(lattice: Lattice, index: i32, saved: u32): void {
  const i = index % lattice.nx;
  const j = (index / lattice.nx) % lattice.ny;
  const k = index / (lattice.nx * lattice.ny);
  useStock(lattice, 0, 0, 1);
  if (load<u32>(lattice.table + 4 * <usize>index) != EMPTY) emptyBrick(i, j, k);
  if (saved == EMPTY) return;
  const state = saved == FULL ? FULL : newBrick(lattice);
  if (state != FULL) carryBrick(state, saved, false);
  reviveBrick(i, j, k, state);
}
