import { quoted } from '../base/wording.ts';

/** What is wrong with the line being read, and the cure. The reader adds the file and line. */
export class BlockFault extends Error {}

const [A, OPEN, CLOSE, SEMICOLON, PLUS, MINUS, POINT, ZERO] = new TextEncoder().encode('A();+-.0');
const CASE_BIT = 0x20;
/** More digits than a double holds exactly add nothing to a fraction. */
const MOST_DIGITS = 1e15;

/** A set of word letters as one bit each. */
export function lettersOf(letters: string): number {
  return [...letters].reduce((bits, letter) => bits | (1 << (letter.charCodeAt(0) - A)), 0);
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0d || code === 0xa0 || code === 0xfeff;
}

export const NO_SUBROUTINES = 'subroutines and loops are not read. Post the program without them.';
const NO_PARAMETERS = 'parameters and expressions are not read. Post the program with plain numbers.';
const STRAYS: Record<string, string> = {
  '#': NO_PARAMETERS,
  '[': NO_PARAMETERS,
  '<': NO_SUBROUTINES,
  '/': 'whether a line marked "/" runs depends on a switch on the machine. Remove the mark or the line.',
  ',': 'a comma is not G-code. Write decimals with a point.',
};

/** The words of one line of G-code. One block is filled again for every line. */
export class Block {
  /** The letters other than G and M that the line has, as by `lettersOf`. */
  letters = 0;
  readonly gCodes: number[] = [];
  readonly mCodes: number[] = [];
  private readonly values = new Float64Array(26);
  private at = 0;

  has(letter: string): boolean {
    return (this.letters & (1 << (letter.charCodeAt(0) - A))) !== 0;
  }

  get(letter: string): number | undefined {
    return this.has(letter) ? this.values[letter.charCodeAt(0) - A] : undefined;
  }

  /** Reads `text` from `start` up to `end`. */
  read(text: string, start: number, end: number): void {
    this.letters = 0;
    if (this.gCodes.length) this.gCodes.length = 0;
    if (this.mCodes.length) this.mCodes.length = 0;
    for (this.at = start; this.at < end;) {
      const code = text.charCodeAt(this.at++);
      const index = (code & ~CASE_BIT) - A;
      if (index >= 0 && index < 26) this.readWord(index, text, end);
      else if (code === SEMICOLON) return;
      else if (code === OPEN) this.passComment(text, end);
      else if (!isBlank(code)) {
        const stray = text[this.at - 1];
        throw new BlockFault(
          STRAYS[stray] ?? `${quoted(text.slice(this.at - 1, end))} is not G-code. Correct the line.`,
        );
      }
    }
  }

  private passComment(text: string, end: number): void {
    while (this.at < end) {
      const code = text.charCodeAt(this.at++);
      if (code === CLOSE) return;
      if (code === OPEN)
        throw new BlockFault('controllers differ on a comment within a comment. Remove the inner brackets.');
    }
    throw new BlockFault('the comment is not closed. End it with ")".');
  }

  private readWord(index: number, text: string, end: number): void {
    const letter = String.fromCharCode(A + index);
    const start = this.at - 1;
    const value = this.readNumber(text, end);
    if (!Number.isFinite(value)) {
      if (this.has('O')) throw new BlockFault(NO_SUBROUTINES);
      throw new BlockFault(
        STRAYS[text[this.at]] ?? `${letter} has no number in ${quoted(text.slice(start, end))}. Correct the line.`,
      );
    }
    if (letter === 'G') this.gCodes.push(value);
    else if (letter === 'M') this.mCodes.push(value);
    else if (this.letters & (1 << index)) throw new BlockFault(`${letter} is given twice. Keep one.`);
    else {
      this.letters |= 1 << index;
      this.values[index] = value;
    }
  }

  /** Controllers ignore blanks even within a number. NaN where there is no digit. */
  private readNumber(text: string, end: number): number {
    let sign = 0;
    let whole = NaN;
    let divisor = 0;
    for (; this.at < end; this.at++) {
      const code = text.charCodeAt(this.at);
      const digit = code - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (divisor && (whole >= MOST_DIGITS || divisor >= MOST_DIGITS)) continue;
        whole = 10 * (whole || 0) + digit;
        divisor *= 10;
      } else if (code === POINT && !divisor) divisor = 1;
      else if ((code === MINUS || code === PLUS) && !sign && !divisor && Number.isNaN(whole))
        sign = code === MINUS ? -1 : 1;
      else if (!isBlank(code)) break;
    }
    return ((sign || 1) * whole) / (divisor || 1) + 0;
  }
}
