import { InputError } from '../base/errors.ts';
import { looksLikeText } from '../base/text.ts';
import { counted, quoted } from '../base/wording.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { WordScanner } from './word-scanner.ts';

/** 80 bytes of anything, "solid" included, then the number of triangles. */
export const HEADER_BYTES = 84;
/** A normal and three corners in 32-bit floats, then two spare bytes. */
export const TRIANGLE_BYTES = 50;

export function readStl(bytes: Uint8Array, file: string, warnings: string[]): Mesh {
  // A binary file's triangle count has a zero byte in it, so it never passes for text, whatever its header says.
  return looksLikeText(bytes) ? readAscii(new WordScanner(bytes, file)) : readBinary(bytes, file, warnings);
}

function binaryCount(view: DataView, file: string, warnings: string[]): number {
  const cutOff = (detail: string): InputError =>
    new InputError(`${file} is cut off, or is not an STL file: ${detail}. Copy or export the model again.`);
  if (view.byteLength < HEADER_BYTES) throw cutOff(`it has only ${counted(view.byteLength, 'byte')}`);
  const stated = view.getUint32(HEADER_BYTES - 4, true);
  const held = (view.byteLength - HEADER_BYTES) / TRIANGLE_BYTES;
  const header = `its header states ${counted(stated, 'triangle')}`;
  if (stated > held) throw cutOff(`${header}, but it ends in triangle ${Math.floor(held) + 1}`);
  if (stated === held) return stated;
  const spare = new Uint8Array(view.buffer, view.byteOffset, view.byteLength).subarray(
    HEADER_BYTES + stated * TRIANGLE_BYTES,
  );
  // Padding repeats one byte. Read as triangles, it would add stray corners to the part.
  if (Number.isInteger(held) && spare.some((byte) => byte !== spare[0])) {
    warnings.push(`${file}: ${header}, but it holds ${held}. All were read.`);
    return held;
  }
  warnings.push(`${file}: ${counted(spare.length, 'byte')} after the last triangle were left unread.`);
  return stated;
}

function readBinary(bytes: Uint8Array, file: string, warnings: string[]): Mesh {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = binaryCount(view, file, warnings);
  const builder = new MeshBuilder();
  for (let triangle = 0; triangle < count; triangle++) {
    for (let corner = 1; corner <= 3; corner++) {
      const at = HEADER_BYTES + TRIANGLE_BYTES * triangle + 12 * corner;
      const x = view.getFloat32(at, true);
      const y = view.getFloat32(at + 4, true);
      const z = view.getFloat32(at + 8, true);
      if (!Number.isFinite(x + y + z)) {
        throw new InputError(
          `${file}, triangle ${triangle + 1}: the corner (${x}, ${y}, ${z}) is not finite. Export the model again.`,
        );
      }
      builder.addCorner(x, y, z);
    }
  }
  return builder.build();
}

const CUT_OFF = 'the file is cut off before "endsolid"';

function readAscii(words: WordScanner): Mesh {
  const builder = new MeshBuilder();
  let ended = false;
  if (!words.next() || !/^solid/i.test(words.word)) {
    throw words.fault(`an STL file begins with "solid", not ${quoted(words.word)}`, 'Export the model as STL.');
  }
  words.nextLine();
  while (words.next()) {
    if (words.is('facet')) {
      readFacet(words, builder);
      ended = false;
    } else if (/^(end|solid|color)/i.test(words.word)) {
      ended = /^end(solid|$)/i.test(words.word);
      words.nextLine();
    } else throw unexpected(words, 'facet');
  }
  if (!ended) throw words.fault(CUT_OFF, 'Copy or export the model again.');
  return builder.build();
}

function unexpected(words: WordScanner, keyword: string): InputError {
  return words.fault(words.atEnd ? CUT_OFF : `expected "${keyword}" but found ${quoted(words.word)}`);
}

function pass(words: WordScanner, keyword: string): void {
  if (!words.next() || !words.is(keyword)) throw unexpected(words, keyword);
}

function readFacet(words: WordScanner, builder: MeshBuilder): void {
  // The normal is not needed, and is often zero or NaN: pass over "normal" and its three words.
  for (let skipped = 0; words.next() && !words.is('outer'); skipped++) {
    if (skipped === 4) throw unexpected(words, 'outer loop');
  }
  pass(words, 'loop');
  for (let corner = 0; corner < 3; corner++) {
    pass(words, 'vertex');
    builder.addCorner(words.coordinate(), words.coordinate(), words.coordinate());
  }
  pass(words, 'endloop');
  pass(words, 'endfacet');
}
