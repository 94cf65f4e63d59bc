// Why a project file cannot be used, in the user's words.
import { accessSync, closeSync, constants, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { explained } from '../compute/file-errors.ts';
import { InputError } from '../engine/base/errors.ts';
import { APPLICATION_ID } from './schema.ts';

/** SQLite's header, with the byte offsets of its fields. */
const HEADER = { bytes: 100, magic: 'SQLite format 3\0', version: 60, application: 68 };
const ANY_WRITE_BIT = 0o222;

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. It has not been changed. Open a backup of it.`);
}

function readOnly(name: string, what: string): InputError {
  return new InputError(
    `${name} ${what} read-only, and Umbra saves every edit at once. Allow writing to it, or use a copy elsewhere.`,
  );
}

export function checkVersion(name: string, version: number, latest: number): void {
  if (version < 1) throw damaged(name, 'it states no format');
  if (version <= latest) return;
  throw new InputError(
    `${name} was saved by a newer Umbra (format ${version}; this one reads up to ${latest}). Update Umbra to open it.`,
  );
}

/** Looks before SQLite does, since SQLite writes even to open a file that has a journal beside it. */
export function checkHeader(path: string, name: string, latest: number): void {
  const header = Buffer.alloc(HEADER.bytes);
  // Opening a pipe would wait for ever.
  if (!statSync(path).isFile()) throw new InputError(`${name} is not a file. Choose a .umbra project.`);
  const file = openSync(path, 'r');
  let length: number;
  try {
    length = readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (!length) throw new InputError(`${name} is empty. Copy the project again, or open a backup of it.`);
  const isSqlite = header.toString('latin1').startsWith(HEADER.magic);
  if (isSqlite && length < HEADER.bytes) throw damaged(name, 'it is cut short');
  if (!isSqlite || header.readUInt32BE(HEADER.application) !== APPLICATION_ID) {
    throw new InputError(`${name} is not an Umbra project, or its start is damaged. It has not been changed.`);
  }
  checkVersion(name, header.readInt32BE(HEADER.version), latest);
}

function isWritable(path: string): boolean {
  // The system lets an administrator write anywhere, but the mode says what the owner wanted.
  if (!(statSync(path).mode & ANY_WRITE_BIT)) return false;
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function checkWritable(path: string, name: string): void {
  if (!isWritable(path)) throw readOnly(name, 'is');
  // The journal goes beside the file. On Windows a folder's read-only mark means something else.
  if (process.platform !== 'win32' && !isWritable(dirname(realpathSync(path)))) {
    throw readOnly(name, 'is in a folder that is');
  }
}

export function isSqliteError(error: unknown): error is { code: string } {
  return error instanceof Error && error.name === 'SqliteError';
}

/** A failure of SQLite or of the file system as the user's error. Others pass unchanged. */
export function refusal(error: unknown, name: string, verb: 'open' | 'read' | 'save'): unknown {
  if (!isSqliteError(error)) return explained(error, `Cannot ${verb} ${name}`);
  const { code } = error;
  const cannot = (cause: string): InputError => new InputError(`Cannot ${verb} ${name}: ${cause}.`);
  if (/CORRUPT|NOTADB/.test(code)) return damaged(name, 'its pages do not fit together');
  if (/BUSY|LOCKED/.test(code)) return cannot('another program is using it. Close that, and try again');
  if (code.includes('READONLY')) return readOnly(name, 'is');
  if (code.includes('FULL')) return cannot('the disk is full. Free some space, or choose another place');
  if (code.includes('TOOBIG')) return cannot('a model or toolpath is too large for it. Export the model coarser');
  if (/CANTOPEN|IOERR|PERM/.test(code)) return cannot(`the system refused (${code}). Check the path and the disk`);
  return cannot(`the database reports ${code}. Open a backup of it`);
}
