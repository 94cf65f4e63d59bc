import { constants } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { InputError } from '../engine/base/errors.ts';
import { decodeText } from '../engine/base/text.ts';
import type { Units } from '../engine/geometry/units.ts';
import { readModel, type Model } from '../engine/import/read-model.ts';
import { explained } from './file-errors.ts';

/** A user's file. `what` begins the message if it cannot be read. */
export async function readBytes(path: string, what = `Cannot read ${path}`): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw explained(error, what);
  }
}

/** A user's text file in any common encoding, with "\n" line ends. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  if (bytes.length > constants.MAX_STRING_LENGTH) throw new InputError(`${path} is larger than 500 MB. Split it.`);
  return decodeText(bytes);
}

export async function loadModel(path: string, units?: Units): Promise<Model> {
  return readModel(await readBytes(path), path, units);
}
