import { countBits, wordsFor, type DirectionBits } from '../kernels/direction-bits.ts';

export interface CoverStep {
  /** An index into the map's directions. */
  direction: number;
  /** The share of all patches that this and the earlier steps reach. */
  covered: number;
}

/** For each direction, the set of patches that it reaches. */
function byDirection(access: DirectionBits): Uint32Array[] {
  const sets = Array.from({ length: access.directions }, () => new Uint32Array(wordsFor(access.patches)));
  access.bits.forEach((bits, index) => {
    const patch = Math.floor(index / access.words);
    for (let rest = bits; rest; rest &= rest - 1) {
      sets[32 * (index % access.words) + 31 - Math.clz32(rest & -rest)][patch >> 5] |= 1 << (patch & 31);
    }
  });
  return sets;
}

function unionSize(a: Uint32Array, b: Uint32Array): number {
  let size = 0;
  for (let word = 0; word < a.length; word++) size += countBits(a[word] | b[word]);
  return size;
}

/** The two directions that together reach most, the larger first. Of equals, those earlier in the list. */
function bestPair(sets: Uint32Array[]): number[] {
  const sizes = sets.map((set) => unionSize(set, set));
  const order = [...sets.keys()].sort((a, b) => sizes[b] - sizes[a]);
  let [best, most] = [[order[0]], sizes[order[0]]];
  order.forEach((a, i) => {
    for (let j = i + 1; j < order.length && sizes[a] + sizes[order[j]] > most; j++) {
      const size = unionSize(sets[a], sets[order[j]]);
      if (size > most) [best, most] = [[a, order[j]], size];
    }
  });
  return best;
}

/**
 * Few directions that reach a `target` share of all that any direction reaches: the best one if that is enough, else the
 * best pair, and then whichever adds most. Greed alone can take a large set first that leaves two remnants.
 */
export function coveringDirections(access: DirectionBits, target: number): CoverStep[] {
  const sets = byDirection(access);
  let reachable = 0;
  for (let patch = 0; patch < access.patches; patch++) if (access.countAt(patch)) reachable++;
  const covered = new Uint32Array(wordsFor(access.patches));
  const opening = sets.some((set) => unionSize(set, set) >= target * reachable) ? [] : bestPair(sets);
  const steps: CoverStep[] = [];
  for (let size = 0; size < target * reachable;) {
    const sizes = sets.map((set) => unionSize(covered, set));
    const direction = opening.shift() ?? sizes.indexOf(Math.max(...sizes));
    sets[direction].forEach((word, i) => (covered[i] |= word));
    size = sizes[direction];
    steps.push({ direction, covered: size / access.patches });
  }
  return steps;
}
