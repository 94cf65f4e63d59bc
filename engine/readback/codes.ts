import { BlockFault } from './block.ts';

/** The codes that are read, by modal group: a line may have one of each group. */
const G_GROUPS = {
  motion: [0, 1, 2, 3],
  oneShot: [4, 28, 30, 53],
  plane: [17, 18, 19],
  units: [20, 21],
  compensation: [40],
  lengthOffset: [43, 49],
  workOffset: [54, 55, 56, 57, 58, 59],
  blending: [61, 61.1, 64],
  // On its own G80 ends the motion mode, but safety lines often have it beside G0.
  cancel: [80],
  distance: [90, 91],
  centres: [90.1, 91.1],
  feedMode: [94],
  speedMode: [97],
  cycleReturn: [98, 99],
};
const M_GROUPS = { stop: [0, 1, 2, 30], spindle: [3, 4, 5], toolChange: [6], mist: [7], coolant: [8, 9] };

export type Codes = Partial<Record<keyof typeof G_GROUPS | keyof typeof M_GROUPS, number>>;

function byCode(groups: Record<string, number[]>): Map<number, keyof Codes> {
  return new Map(Object.entries(groups).flatMap(([group, codes]) => codes.map((code) => [code, group as keyof Codes])));
}

const GROUP_OF = { G: byCode(G_GROUPS), M: byCode(M_GROUPS) };

const CURES: [RegExp, string][] = [
  [/^G(73|74|76|8[1-9])$/, 'Post the program with its drill cycles expanded into moves.'],
  [/^G4[12]/, 'Post the program with cutter compensation done in the CAM program.'],
  [/^G(10|52|92|43\.[12])/, 'Post the program without changes of offset.'],
  [/^G9[35]$/, 'Post the program with feeds per minute.'],
  [/^M9[89]$/, 'Post the program without subprograms.'],
];

/** Files a line's G or M codes into `codes` by their groups. */
export function sortCodes(letter: 'G' | 'M', numbers: number[], codes: Codes): void {
  for (const number of numbers) {
    const name = letter + number;
    const group = GROUP_OF[letter].get(number);
    if (!group) {
      const cure = CURES.find(([pattern]) => pattern.test(name))?.[1] ?? 'Post the program without it.';
      throw new BlockFault(`${name} cannot be simulated. ${cure}`);
    }
    if (codes[group] !== undefined) {
      throw new BlockFault(`${letter}${codes[group]} and ${name} cannot share a line. Keep one, or split the line.`);
    }
    codes[group] = number;
  }
}
