import { createHash } from 'node:crypto';

/** SQLite notices a broken page, but not a changed digit within one. This does. */
export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}
