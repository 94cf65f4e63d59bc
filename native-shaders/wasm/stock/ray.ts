// The material along one ray of a brick, unpacked into this thread's scratch as i32 start, end, start, end, …
import { scratch } from '../shared/thread';
import { gappedRays, HIGHS, liveRays, MOST_GAPS, rayEnds, rayGaps } from './layout';

/** What a cut leaves that is shorter than this many steps (a few µm) is dust, and goes too. */
const DUST = 40;
const KEPT: usize = 64;

/* @inline */ export function endAt(index: i32): i32 {
  return load<i32>(scratch + 4 * <usize>index);
}

/** Returns the number of ends. */
/* @inline */ export function unpackRay(brick: usize, family: i32, ray: i32): i32 {
  const ends = rayEnds(brick, family) + 2 * <usize>ray;
  let count: usize = 1;
  store<i32>(scratch, load<u16>(ends));
  if ((load<u64>(gappedRays(brick, family)) >> ray) & 1) {
    const gaps = rayGaps(brick, family, ray);
    for (let gap = gaps; gap < gaps + 4 * MOST_GAPS && load<u16>(gap, 2); gap += 4) {
      store<i32>(scratch + 4 * count++, load<u16>(gap));
      store<i32>(scratch + 4 * count++, load<u16>(gap, 2));
    }
  }
  store<i32>(scratch + 4 * count, load<u16>(ends, HIGHS));
  return <i32>count + 1;
}

/** How many steps of material the ray has between two places. */
export function materialBetween(brick: usize, family: i32, ray: i32, from: i32, to: i32): i32 {
  let total = 0;
  for (let i = 0, count = unpackRay(brick, family, ray); i < count; i += 2) {
    total += max(0, min(to, endAt(i + 1)) - max(from, endAt(i)));
  }
  return total;
}

/** With one gap too many, fills the narrowest: the stock may be overstated, never understated. */
function fillNarrowestGap(kept: usize, count: i32): void {
  let narrowest = kept + 4;
  for (let gap = kept + 12; gap < kept + 4 * <usize>(count - 1); gap += 8) {
    if (load<i32>(gap, 4) - load<i32>(gap) < load<i32>(narrowest, 4) - load<i32>(narrowest)) narrowest = gap;
  }
  for (let end = narrowest; end < kept + 4 * <usize>(count - 2); end += 4) store<i32>(end, load<i32>(end, 8));
}

/** Takes the stretch between two places out of a ray, and returns how many steps of material that was. */
export function removeBetween(brick: usize, family: i32, ray: i32, from: i32, to: i32): i32 {
  const kept = scratch + KEPT;
  let count: usize = 0;
  let removed = 0;
  for (let i = 0, ends = unpackRay(brick, family, ray); i < ends; i += 2) {
    const start = endAt(i);
    const end = endAt(i + 1);
    const untouched = end <= from || start >= to;
    if (!untouched) removed += min(end, to) - max(start, from);
    if (untouched || from - start > DUST) {
      store<i32>(kept + 4 * count++, start);
      store<i32>(kept + 4 * count++, untouched ? end : from);
    }
    if (!untouched && end - to > DUST) {
      store<i32>(kept + 4 * count++, to);
      store<i32>(kept + 4 * count++, end);
    }
  }
  const bit = (<u64>1) << ray;
  if (count == 0) {
    store<u64>(liveRays(brick, family), load<u64>(liveRays(brick, family)) & ~bit);
    return removed;
  }
  if (<i32>count > 2 * MOST_GAPS + 2) {
    fillNarrowestGap(kept, <i32>count);
    count -= 2;
  }
  const ends = rayEnds(brick, family) + 2 * <usize>ray;
  store<u16>(ends, load<i32>(kept));
  store<u16>(ends, load<i32>(kept + 4 * (count - 1)), HIGHS);
  const gapped = load<u64>(gappedRays(brick, family));
  store<u64>(gappedRays(brick, family), count > 2 ? gapped | bit : gapped & ~bit);
  if (count > 2) {
    const gaps = rayGaps(brick, family, ray);
    for (let i = 0; i < 2 * MOST_GAPS; i++) {
      store<u16>(gaps + 2 * <usize>i, i < <i32>count - 2 ? load<i32>(kept + 4 * <usize>i, 4) : 0);
    }
  }
  return removed;
}
