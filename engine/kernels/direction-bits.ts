export function wordsFor(bits: number): number {
  return Math.ceil(bits / 32);
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A set of directions for each patch of surface. */
export class DirectionBits {
  readonly words: number;
  readonly patches: number;

  /** `bits` holds whole words for each patch in turn; direction d is bit d mod 32 of its word d / 32. */
  constructor(
    readonly directions: number,
    readonly bits: Uint32Array,
  ) {
    this.words = wordsFor(directions);
    this.patches = bits.length / this.words;
  }

  has(patch: number, direction: number): boolean {
    return ((this.bits[patch * this.words + (direction >> 5)] >>> (direction & 31)) & 1) === 1;
  }

  countAt(patch: number): number {
    let count = 0;
    for (let word = patch * this.words; word < (patch + 1) * this.words; word++) count += countBits(this.bits[word]);
    return count;
  }
}
