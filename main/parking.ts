import { InputError } from '../engine/base/errors.ts';
import { pack, type Message } from '../protocol/wire.ts';

/** A window takes in a message at about 6 ms a megabyte, and can do nothing else meanwhile. */
const PIECE_BYTES = 2 ** 21;
/** Answers that a closed window never fetched make way for newer ones. */
const MOST_PARKED = 8;

/** Holds large answers while the window fetches them piece by piece. */
export class Parking {
  private readonly parked = new Map<number, Uint8Array>();

  reply(id: number, answer: unknown): Message {
    const bytes = pack(answer);
    if (bytes.length <= PIECE_BYTES) return { id, answer };
    this.parked.set(id, bytes);
    for (const old of [...this.parked.keys()].slice(0, -MOST_PARKED)) this.parked.delete(old);
    return { id, parked: bytes.length };
  }

  piece(id: number, from: number): Uint8Array {
    const bytes = this.parked.get(id);
    if (!bytes) throw new InputError('That answer is no longer held. Try again.');
    if (from + PIECE_BYTES >= bytes.length) this.parked.delete(id);
    return bytes.subarray(from, from + PIECE_BYTES);
  }
}
