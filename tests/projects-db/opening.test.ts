import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../projects-db/database.ts';
import { Project } from '../../projects-db/project.ts';
import { MIGRATIONS, versionOf } from '../../projects-db/schema.ts';
import { scratchFolder } from '../support/cli.ts';
import { BLOCK, BLOCK_JOB, blockProject, bytesOf, opened } from '../support/projects.ts';
import { refusal } from '../support/refusal.ts';

const PAGE = 4096;
const sql = (text) => (path) => new Sqlite(path).exec(text).close();
const patched = (change) => (path) => {
  const bytes = readFileSync(path);
  change(bytes);
  writeFileSync(path, bytes);
};

const SPOILT = {
  empty: [(path) => truncateSync(path), 'is empty'],
  'a model': [(path) => writeFileSync(path, BLOCK), 'not an Umbra project'],
  "another program's database": [(path) => (rmSync(path), sql('CREATE TABLE t (a)')(path)), 'not an Umbra project'],
  newer: [sql(`PRAGMA user_version = ${MIGRATIONS.length + 1}`), 'newer Umbra'],
  'cut within its header': [(path) => truncateSync(path, 50), 'is damaged'],
  'cut short': [(path) => truncateSync(path, 3 * PAGE), 'is damaged'],
  'overwritten in the middle': [patched((bytes) => bytes.fill(0xa5, 2 * PAGE, 6 * PAGE)), 'is damaged'],
  'changed by a digit of its job': [patched((bytes) => bytes.write('[23', bytes.indexOf('[22,32'))), 'its job cannot'],
  'changed by a bit of its model': [patched((bytes) => (bytes[bytes.indexOf(BLOCK) + 99] ^= 1)), 'its model'],
  'without its model': [sql('DELETE FROM models'), 'its model "block.stl"'],
  'without a current step': [sql('UPDATE head SET step = 9'), 'holds no job'],
  'without a table': [sql('DROP TABLE uses'), 'its tables'],
  'given a trigger': [sql('CREATE TRIGGER t AFTER INSERT ON head BEGIN DELETE FROM models; END'), 'its tables'],
  'read-only': [(path) => chmodSync(path, 0o444), 'is read-only'],
  'in a read-only folder': [(path) => chmodSync(dirname(path), 0o555), 'folder that is read-only'],
  missing: [(path) => rmSync(path), 'no such file'],
};

test.each(Object.keys(SPOILT))('a file that is %s is refused, and left untouched', (kind) => {
  const [spoil, cause] = SPOILT[kind];
  const path = blockProject();
  spoil(path);
  const before = [bytesOf(path), readdirSync(dirname(path))];
  const message = refusal(() => new Project(path));
  chmodSync(dirname(path), 0o755);
  expect(message).toContain(path);
  expect(message).toContain(cause);
  expect([bytesOf(path), readdirSync(dirname(path))]).toEqual(before);
});

test('a read-only file can be opened only to read', () => {
  const path = blockProject();
  chmodSync(path, 0o444);
  expect(opened(path, { onlyToRead: true }).head.job).toEqual(BLOCK_JOB);
});

test.each([false, true])('a half-written save is rolled back (only to read: %s)', (onlyToRead) => {
  const path = blockProject();
  const before = bytesOf(path);
  // So small a cache makes SQLite write into the file before the transaction ends.
  const db = new Sqlite(path).exec(`PRAGMA cache_size = 1; BEGIN; DELETE FROM history;
    INSERT INTO models VALUES ('large', '', zeroblob(1000000))`);
  const crashed = join(scratchFolder(), 'crashed.umbra');
  for (const suffix of ['', '-journal']) copyFileSync(path + suffix, crashed + suffix);
  db.close();
  expect(bytesOf(crashed)).not.toBe(before);
  expect(opened(crashed, { onlyToRead }).head.job).toEqual(BLOCK_JOB);
  expect(readdirSync(dirname(crashed))).toEqual(['crashed.umbra']);
});

describe('migration', () => {
  const later = [...MIGRATIONS, 'CREATE TABLE notes (text TEXT)', 'INSERT INTO notes SELECT name FROM models'];
  const notesIn = (db) => db.prepare('SELECT text FROM notes').pluck().all();

  test('runs each later step once, and the older program then refuses the file', () => {
    const path = blockProject();
    openDatabase(path, { migrations: later }).close();
    const db = openDatabase(path, { migrations: later });
    expect([versionOf(db), notesIn(db)]).toEqual([later.length, ['block.stl']]);
    db.close();
    expect(refusal(() => new Project(path))).toContain('newer Umbra');
  });

  test('changes nothing where a step fails, where the contents are wrong, or where it is only to read', () => {
    const path = blockProject();
    const before = bytesOf(path);
    expect(refusal(() => openDatabase(path, { migrations: [...later, 'DROP TABLE absent'] }))).toContain('Cannot open');
    const check = () => expect.fail('wrong contents');
    expect(() => openDatabase(path, { migrations: later, check })).toThrow('wrong contents');
    const db = openDatabase(path, { migrations: later, onlyToRead: true });
    expect(notesIn(db)).toEqual(['block.stl']);
    db.close();
    expect(bytesOf(path)).toBe(before);
  });
});
