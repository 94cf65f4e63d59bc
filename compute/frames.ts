// A frame is a 32-bit little-endian length, then that many bytes of MessagePack.
import { pack, unpack } from '../protocol/wire.ts';

const LENGTH_BYTES = 4;

/** In two pieces, which spares copying the second. */
export function frameOf(message: unknown): Uint8Array[] {
  const body = pack(message);
  const head = Buffer.alloc(LENGTH_BYTES);
  head.writeUInt32LE(body.length);
  return [head, body];
}

/** A listener for a stream's chunks, which passes on each whole message. */
export function frameReader<Message>(receive: (message: Message) => void): (chunk: Uint8Array) => void {
  let piece = new Uint8Array(LENGTH_BYTES);
  let filled = 0;
  let isBody = false;
  return (chunk) => {
    for (let at = 0; at < chunk.length;) {
      const count = Math.min(piece.length - filled, chunk.length - at);
      piece.set(chunk.subarray(at, (at += count)), filled);
      if ((filled += count) < piece.length) return;
      const whole = piece;
      piece = new Uint8Array(isBody ? LENGTH_BYTES : new DataView(whole.buffer).getUint32(0, true));
      filled = 0;
      isBody = !isBody;
      if (!isBody) receive(unpack(whole) as Message);
    }
  };
}
