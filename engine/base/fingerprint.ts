const PRIMES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

function wordsOf(part: unknown): Uint32Array {
  if (part instanceof Float64Array || part instanceof Uint32Array) {
    return new Uint32Array(part.buffer, part.byteOffset, part.byteLength / 4);
  }
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return Uint32Array.from(JSON.stringify(part ?? null, sorted), (letter) => letter.codePointAt(0) ?? 0);
}

/** 128 bits, in hex, that tell plain data and buffers apart. It guards against chance, not against malice. */
export function fingerprint(...parts: unknown[]): string {
  const buffers = parts.map(wordsOf);
  const lanes = PRIMES.map((prime, lane) => {
    let state = prime;
    for (const words of buffers) {
      for (let i = -1; i < words.length; i++) {
        state = Math.imul(state ^ (i < 0 ? words.length : words[i]), prime);
        state = Math.imul(state ^ (state >>> (13 + lane)), PRIMES[(lane + 1) % 4]);
        state ^= state >>> 16;
      }
    }
    return (state >>> 0).toString(16).padStart(8, '0');
  });
  return lanes.join('');
}
