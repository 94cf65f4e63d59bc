import type { Database } from 'better-sqlite3';

/** "UMBR", in the file's header. */
export const APPLICATION_ID = 0x554d4252;

/** Entry i takes a file from version i to version i + 1. Never change one that has been released: add another. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE models (name TEXT PRIMARY KEY, digest TEXT NOT NULL, bytes BLOB NOT NULL) STRICT;
   CREATE TABLE history (step INTEGER PRIMARY KEY, label TEXT NOT NULL, job TEXT NOT NULL, digest TEXT NOT NULL) STRICT;
   CREATE TABLE head (id INTEGER PRIMARY KEY CHECK (id = 1), step INTEGER NOT NULL, revision TEXT NOT NULL) STRICT;
   CREATE TABLE results (kind TEXT NOT NULL, key TEXT NOT NULL, report BLOB NOT NULL, body BLOB NOT NULL,
     PRIMARY KEY (kind, key)) STRICT;
   CREATE TABLE uses (kind TEXT NOT NULL, key TEXT NOT NULL, turn INTEGER NOT NULL, bytes INTEGER NOT NULL,
     PRIMARY KEY (kind, key)) STRICT;`,
];

export function versionOf(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Brings a database to the last version, wholly or not at all. */
export function migrate(db: Database, migrations = MIGRATIONS): void {
  if (versionOf(db) === migrations.length) return;
  db.transaction(() => {
    for (const migration of migrations.slice(versionOf(db))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
