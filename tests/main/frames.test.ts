import { expect, test } from 'vitest';
import { frameOf, frameReader } from '../../compute/frames.ts';

test('messages and their typed arrays survive being cut into chunks of any size', () => {
  const messages = [
    { text: 'pièce', numbers: [0.1, -Infinity, NaN] },
    { tips: Float64Array.of(9, Math.PI, -0).subarray(1), kinds: Uint8Array.of(1, 2, 3), none: new Float32Array() },
    [Uint32Array.of(2 ** 32 - 1), Int16Array.of(-5)],
  ];
  const stream = Buffer.concat(messages.flatMap(frameOf));
  for (let size = 1; size <= stream.length; size++) {
    const received = [];
    const read = frameReader((message) => received.push(message));
    for (let at = 0; at < stream.length; at += size) read(stream.subarray(at, at + size));
    expect(received).toEqual(messages);
  }
});
