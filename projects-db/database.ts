// Opening a project's database without harming it, and putting a whole one in place.
import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError } from '../engine/base/errors.ts';
import { checkHeader, checkVersion, checkWritable, damaged, refusal } from './refusals.ts';
import { migrate, MIGRATIONS, versionOf } from './schema.ts';

/** How long to wait for another program's transaction, ms. */
const PATIENCE_MS = 2000;

export interface Opening {
  /** The file as messages should name it. */
  name?: string;
  /** Nothing is written, so a read-only file will do, and an older one is migrated in memory. */
  onlyToRead?: boolean;
  migrations?: readonly string[];
  /** Throws if the contents are wrong. A migration is kept only if it passes. */
  check?(db: Database): void;
}

const journalOf = (path: string): string => `${path}-journal`;

function layoutOf(db: Database): string {
  return JSON.stringify(db.prepare('SELECT type, name, sql FROM sqlite_schema ORDER BY name').all());
}

/** Strange triggers and views are refused along with missing tables. */
function checkStructure(db: Database, name: string, migrations: readonly string[]): void {
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(name, 'its pages do not fit together');
  checkVersion(name, versionOf(db), migrations.length);
  const model = new Sqlite(':memory:');
  migrate(model, migrations.slice(0, versionOf(db)));
  const expected = layoutOf(model);
  model.close();
  if (layoutOf(db) !== expected) throw damaged(name, 'its tables are not those of a project');
}

export function openDatabase(path: string, opening: Opening = {}): Database {
  const { name = path, onlyToRead = false, migrations = MIGRATIONS, check } = opening;
  let opened: Database | undefined;
  try {
    checkHeader(path, name, migrations.length);
    if (!onlyToRead) checkWritable(path, name);
    // A save that was cut short must be rolled back before anything can be read, and that takes writing.
    const wasInterrupted = existsSync(journalOf(realpathSync(path)));
    opened = new Sqlite(path, { fileMustExist: true, readonly: onlyToRead && !wasInterrupted, timeout: PATIENCE_MS });
    opened.pragma('trusted_schema = OFF');
    // The rollback journal leaves one file at rest, as a write-ahead log would not. EXTRA makes its removal durable.
    opened.pragma('synchronous = EXTRA');
    checkStructure(opened, name, migrations);
    if (onlyToRead && versionOf(opened) < migrations.length) {
      const onDisk = opened;
      opened = new Sqlite(onDisk.serialize());
      onDisk.close();
    }
    const db = opened;
    db.transaction(() => {
      migrate(db, migrations);
      check?.(db);
      // A journal that was never completed is not rolled back, and goes only with the next write.
      if (wasInterrupted && !onlyToRead) db.pragma(`user_version = ${migrations.length}`);
    })();
    return db;
  } catch (error) {
    opened?.close();
    throw refusal(error, name, 'open');
  }
}

/** Only a sound project that may be written is ever written over. */
export function checkReplaceable(path: string): void {
  try {
    if (existsSync(path)) openDatabase(path, { onlyToRead: true }).close();
    if (existsSync(path)) checkWritable(path, path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Umbra will not write over ${path}; choose another name. ${error.message}`);
  }
}

function flush(path: string, flags: string): void {
  const file = openSync(path, flags);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Has `write` make a database at a spare path, and then moves that to `path` in one step. */
export function placeDatabase(path: string, write: (spare: string) => void): void {
  checkReplaceable(path);
  const target = existsSync(path) ? realpathSync(path) : path;
  const spare = join(dirname(target), `.umbra-${randomBytes(6).toString('hex')}.tmp`);
  try {
    mkdirSync(dirname(target), { recursive: true });
    closeSync(openSync(spare, 'wx'));
    write(spare);
    flush(spare, 'r+');
    // An earlier file's journal would be played into this one.
    rmSync(journalOf(target), { force: true });
    renameSync(spare, target);
    if (process.platform !== 'win32') flush(dirname(target), 'r');
  } catch (error) {
    if (existsSync(spare)) rmSync(spare);
    throw refusal(error, path, 'save');
  }
}
