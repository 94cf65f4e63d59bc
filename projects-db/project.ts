import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { freeFileName, type JobBundle } from '../compute/job-bundle.ts';
import { InputError } from '../engine/base/errors.ts';
import { splitFileName } from '../engine/base/file-names.ts';
import { quoted } from '../engine/base/wording.ts';
import type { JobFile } from '../engine/job/schema.ts';
import type { NamedBytes } from '../engine/pipeline/load-job.ts';
import { openDatabase, placeDatabase, type Opening } from './database.ts';
import { digestOf } from './digest.ts';
import { modelsOf, moveHead, readHead, readJobs, writeStep, type Head } from './history.ts';
import { checkWritable, damaged, refusal } from './refusals.ts';
import { Results } from './results.ts';
import { migrate } from './schema.ts';

export const PROJECT_EXTENSION = 'umbra';

/** Another program edited the project first. The `Project` now holds that program's job. */
export class EditConflict extends InputError {}

function insertModel(db: Database, { name, bytes }: NamedBytes): void {
  db.prepare('INSERT INTO models VALUES (?, ?, ?)').run(name, digestOf(bytes), bytes);
}

function checkContents(db: Database, name: string): void {
  readHead(db, name);
  const held = new Set<string>();
  for (const model of db.prepare<[], NamedBytes & { digest: string }>('SELECT * FROM models').iterate()) {
    if (digestOf(model.bytes) === model.digest) held.add(model.name);
  }
  const lost = readJobs(db, name)
    .flatMap(modelsOf)
    .find((model) => !held.has(model));
  if (lost) throw damaged(name, `its model ${quoted(lost)} cannot be read`);
}

function identityOf(path: string): string | undefined {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file && `${file.dev}:${file.ino}`;
}

function amend(path: string, name: string, work: (project: Project) => void): void {
  const project = new Project(path, { name });
  try {
    work(project);
  } finally {
    project.close();
  }
}

export function isProjectName(name: string): boolean {
  return splitFileName(name).extension === PROJECT_EXTENSION;
}

/** An open .umbra file. Each change is one transaction, and is on the disk when its method returns. */
export class Project {
  readonly path: string;
  readonly results: Results;
  private readonly db: Database;
  private readonly name: string;
  private readonly identity?: string;
  /** Models that were attached, and which an edit may yet name. */
  private readonly attached = new Set<string>();
  private current: Head;

  constructor(path: string, { name = path, onlyToRead }: Pick<Opening, 'name' | 'onlyToRead'> = {}) {
    this.path = resolve(path);
    this.name = name;
    this.db = openDatabase(this.path, { name, onlyToRead, check: (db) => checkContents(db, name) });
    this.identity = identityOf(this.path);
    this.current = readHead(this.db, name);
    this.results = new Results(this.db, (work) => this.write(work));
  }

  /** Writes a new project, whole or not at all. `fill` may change it before it takes its place. */
  static create(path: string, { job, models }: JobBundle, fill?: (project: Project) => void): void {
    placeDatabase(path, (spare) => {
      const db = new Sqlite(spare);
      try {
        // Pruned results then give their space back.
        db.pragma('auto_vacuum = FULL');
        db.pragma('journal_mode = MEMORY');
        db.transaction(() => {
          migrate(db);
          for (const model of models) insertModel(db, model);
          writeStep(db, 0, '', job);
        })();
      } finally {
        db.close();
      }
      if (fill) amend(spare, path, fill);
    });
  }

  get head(): Readonly<Head> {
    return this.current;
  }

  get isOpen(): boolean {
    return this.db.open;
  }

  get isEdited(): boolean {
    return this.current.step > 0 || this.current.redo !== undefined;
  }

  isAt(path: string): boolean {
    return this.identity === identityOf(path);
  }

  digestOf(model: string): string | undefined {
    return this.db.prepare<[string], string>('SELECT digest FROM models WHERE name = ?').pluck().get(model);
  }

  model(name: string): NamedBytes {
    const bytes = this.db.prepare<[string], Buffer>('SELECT bytes FROM models WHERE name = ?').pluck().get(name);
    if (!bytes) throw new InputError(`The project has no model ${quoted(name)}. Open the project again.`);
    return { name, bytes };
  }

  /** Stores a model, and returns the name that it has here. */
  attach({ name: wanted, bytes }: NamedBytes): string {
    const digest = digestOf(bytes);
    return this.write(() => {
      const name = freeFileName(wanted, (tried) => (this.digestOf(tried) ?? digest) !== digest);
      if (!this.digestOf(name)) insertModel(this.db, { name, bytes });
      this.attached.add(name);
      return name;
    });
  }

  edit(job: JobFile, label: string): void {
    this.change(({ step }) => {
      const missing = modelsOf(job).find((model) => !this.digestOf(model));
      if (missing) throw new InputError(`The project has no model ${quoted(missing)}. Choose its file first.`);
      writeStep(this.db, step + 1, label, job);
      this.dropUnusedModels();
    });
  }

  undo(): void {
    if (this.current.undo !== undefined) this.change(({ step }) => moveHead(this.db, step - 1));
  }

  redo(): void {
    if (this.current.redo !== undefined) this.change(({ step }) => moveHead(this.db, step + 1));
  }

  /** Writes a copy, history and results included. `fill` may change it before it takes its place. */
  copyTo(path: string, fill?: (project: Project) => void): void {
    placeDatabase(path, (spare) => {
      this.db.prepare('VACUUM INTO ?').run(spare);
      if (fill) amend(spare, path, fill);
    });
  }

  toBytes(): Uint8Array {
    return this.db.serialize();
  }

  close(): void {
    this.db.close();
  }

  private dropUnusedModels(): void {
    this.db
      .prepare(
        `DELETE FROM models WHERE name NOT IN (SELECT job ->> '$.model' FROM history
           UNION SELECT coalesce(job ->> '$.stock.model', '') FROM history UNION SELECT value FROM json_each(?))`,
      )
      .run(JSON.stringify([...this.attached]));
  }

  private change(work: (head: Head) => void): void {
    this.current = this.write(() => {
      const head = readHead(this.db, this.name);
      if (head.revision !== this.current.revision) {
        this.current = head;
        throw new EditConflict(
          `Another program has changed ${this.name}, so your last edit was not made. Look over its changes, and edit again.`,
        );
      }
      work(head);
      return readHead(this.db, this.name);
    });
  }

  private write<Result>(work: () => Result): Result {
    try {
      if (!this.isAt(this.path)) {
        throw new InputError(
          `${this.name} has been moved, replaced or deleted, so nothing more can be saved to it. Use Save As, or open it again.`,
        );
      }
      checkWritable(this.path, this.name);
      return this.db.transaction(work).immediate();
    } catch (error) {
      throw refusal(error, this.name, 'save');
    }
  }
}
