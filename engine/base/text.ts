/** Enough of a file's start to tell its encoding by. */
const SAMPLE_BYTES = 512;

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, mostly Latin text shows itself by a zero in every other byte and hardly any between.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  sample.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  const [few, most] = [sample.length / 50, sample.length / 3];
  if (zeros[1] > most && zeros[0] < few) return 'utf-16le';
  return zeros[0] > most && zeros[1] < few ? 'utf-16be' : undefined;
}

/** A text file with one byte for each ASCII character and no byte-order mark, for readers too busy for strings. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  let text = order ? new TextEncoder().encode(new TextDecoder(order).decode(bytes)) : bytes;
  while (text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf) text = text.subarray(3);
  // DOS editors end a file with Ctrl-Z.
  return text.at(-1) === 0x1a ? text.subarray(0, -1) : text;
}

/** Whether the start of a file is free of the control characters that only binary files have. */
export function looksLikeText(bytes: Uint8Array): boolean {
  return narrowText(bytes.subarray(0, SAMPLE_BYTES)).every((byte) => byte >= 32 || (byte >= 9 && byte <= 13));
}

function unicodeText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(narrowText(bytes));
  } catch {
    return undefined;
  }
}

/** Whether `decodeText` has to assume a code page, and so may get letters beyond ASCII wrong. */
export function needsCodePage(bytes: Uint8Array): boolean {
  return unicodeText(bytes) === undefined;
}

/** Text saved as UTF-8, UTF-16 or Windows-1252, with every line end made "\n". */
export function decodeText(bytes: Uint8Array): string {
  const text = unicodeText(bytes) ?? new TextDecoder('windows-1252').decode(narrowText(bytes));
  return text.replace(/\r+\n|\r/g, '\n');
}
